#include "optimize/mip/search_request.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstdio>
#include <memory>

namespace redoubt::optimize::mip {
namespace {

/// The start of a request's file. The columns follow, and then each row with its terms.
struct RequestHead {
  static constexpr std::uint64_t mark = 0x7265646f75627431;

  std::uint64_t opening = 0;
  pid_t parent = 0;
  double cutoff = 0, absolute_gap = 0, relative_gap = 0;
  int node_limit = -1;
  std::size_t columns = 0, rows = 0;
};

struct RowHead {
  Row row;
  std::size_t terms = 0;
};

using Stream = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

Stream stream_on(int file, const char* mode) {
  return {::fdopen(::fcntl(file, F_DUPFD_CLOEXEC, STDERR_FILENO + 1), mode), std::fclose};
}

template <class T>
bool put(const Stream& stream, const T* values, std::size_t count = 1) {
  return count == 0 || std::fwrite(values, sizeof(T), count, stream.get()) == count;
}

template <class T>
bool take(const Stream& stream, T* values, std::size_t count = 1) {
  return count == 0 || std::fread(values, sizeof(T), count, stream.get()) == count;
}

}  // namespace

bool write_request(int file, const LinearModel& model, const Limits& limits) {
  const Stream out = stream_on(file, "w");
  const RequestHead head{RequestHead::mark,      ::getpid(),
                         limits.cutoff,          limits.absolute_gap,
                         limits.relative_gap,    limits.node_limit.value_or(-1),
                         model.columns().size(), model.rows().size()};
  if (!out || !put(out, &head) || !put(out, model.columns().data(), head.columns)) return false;
  for (std::size_t k = 0; k < head.rows; ++k) {
    const RowHead row{model.rows()[k], model.terms(k).size()};
    if (!put(out, &row) || !put(out, model.terms(k).data(), row.terms)) return false;
  }
  return std::fflush(out.get()) == 0 && ::lseek(file, 0, SEEK_SET) == 0;
}

std::optional<SearchRequest> read_request(int file) {
  const Stream in = stream_on(file, "r");
  RequestHead head;
  if (!in || !take(in, &head) || head.opening != RequestHead::mark) return std::nullopt;
  SearchRequest request{head.parent, {}, {head.cutoff, head.absolute_gap, head.relative_gap}};
  if (head.node_limit >= 0) request.limits.node_limit = head.node_limit;
  for (std::size_t k = 0; k < head.columns; ++k) {
    Column column;
    if (!take(in, &column)) return std::nullopt;
    request.model.add_column(column);
  }
  Terms terms;
  for (std::size_t k = 0; k < head.rows; ++k) {
    RowHead row;
    if (!take(in, &row)) return std::nullopt;
    terms.resize(row.terms);
    if (!take(in, terms.data(), terms.size())) return std::nullopt;
    request.model.add_row(terms, row.row.sense, row.row.right_side);
  }
  return request;
}

}  // namespace redoubt::optimize::mip
