#pragma once

#include <stdexcept>

namespace redoubt {

/// The base of every error that the libraries throw on purpose. Its text is meant for the user.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A file, a value or an option cannot be used. The text names the place and the cause.
class InputError : public Error {
 public:
  using Error::Error;
};

/// A result could not be written. Any earlier file at its path is intact.
class WriteError : public Error {
 public:
  using Error::Error;
};

/// The caller asked to stop, and there is nothing partial to return.
class Interrupted : public Error {
 public:
  using Error::Error;
};

}  // namespace redoubt
