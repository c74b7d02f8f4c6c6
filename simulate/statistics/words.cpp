#include "simulate/statistics/words.hpp"

#include "common/errors.hpp"
#include "common/hash.hpp"

namespace redoubt::simulate {

std::uint64_t checksum(std::span<const std::uint64_t> words) {
  std::uint64_t sum = hash_name("words");
  for (const std::uint64_t word : words) sum = mix_bits(sum ^ word);
  return sum;
}

void WordWriter::put(const std::string& text) {
  put(std::uint64_t{text.size()});
  for (const char byte : text) put(std::uint64_t{static_cast<unsigned char>(byte)});
}

Words WordWriter::finish() && {
  words_.push_back(checksum(words_));
  return std::move(words_);
}

WordReader::WordReader(std::span<const std::uint64_t> words, std::string source)
    : source_(std::move(source)) {
  require(!words.empty());
  words_ = words.first(words.size() - 1);
  require(checksum(words_) == words.back());
}

void WordReader::get(std::uint64_t& word) {
  require(!words_.empty());
  word = words_.front();
  words_ = words_.subspan(1);
}

void WordReader::get(Wide& value) {
  value = take<std::uint64_t>();
  value |= Wide{take<std::uint64_t>()} << 64;
}

void WordReader::get(std::string& text) {
  text.resize(take_count());
  for (char& byte : text) byte = static_cast<char>(take<std::uint64_t>());
}

std::size_t WordReader::take_count() {
  const auto count = take<std::uint64_t>();
  require(count <= words_.size());
  return count;
}

void WordReader::require(bool sound) const {
  if (!sound) throw InputError(source_ + ": it is truncated or damaged");
}

}  // namespace redoubt::simulate
