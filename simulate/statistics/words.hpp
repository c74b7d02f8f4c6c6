#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

// Partial results travel between ranks, checkpoints and shards as lists of 64-bit words.

namespace redoubt::simulate {

using Words = std::vector<std::uint64_t>;
/// A 128-bit integer for sums. It wraps around, so it also holds negative values.
using Wide = __uint128_t;

/// Serializes numbers and text as 64-bit words, for `WordReader` to read in the same order.
class WordWriter {
 public:
  void put(std::uint64_t word) { words_.push_back(word); }
  void put(double value) { put(std::bit_cast<std::uint64_t>(value)); }
  void put(Wide value) {
    put(static_cast<std::uint64_t>(value));
    put(static_cast<std::uint64_t>(value >> 64));
  }
  void put(const std::string& text);
  /// The length, then the items.
  template <class T>
  void put_all(std::span<const T> values) {
    put(std::uint64_t{values.size()});
    for (const T& value : values) put(value);
  }
  /// The words, with a checksum at their end.
  Words finish() &&;

 private:
  Words words_;
};

/// Reads what `WordWriter` wrote. Throws InputError, naming `source`, if the words are damaged.
class WordReader {
 public:
  WordReader(std::span<const std::uint64_t> words, std::string source);

  void get(std::uint64_t& word);
  void get(double& value) { value = std::bit_cast<double>(take<std::uint64_t>()); }
  void get(Wide& value);
  void get(std::string& text);
  template <class T>
  T take() {
    T value{};
    get(value);
    return value;
  }
  /// Reads the length of a list, and checks that at least so many words remain.
  std::size_t take_count();
  template <class T>
  std::vector<T> take_all() {
    std::vector<T> values(take_count());
    for (T& value : values) get(value);
    return values;
  }
  void require(bool sound) const;

 private:
  std::span<const std::uint64_t> words_;
  std::string source_;
};

/// A 64-bit hash of the words, which changes if any one word does.
std::uint64_t checksum(std::span<const std::uint64_t> words);

}  // namespace redoubt::simulate
