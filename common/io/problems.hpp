#pragma once

// The readers of files, together with the problems that they report.

#include "common/io/files.hpp"
#include "common/io/problem_list.hpp"
