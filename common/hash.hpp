#pragma once

#include <cstdint>
#include <string_view>

namespace redoubt {

/// Scrambles 64 bits one to one (the SplitMix64 finalizer).
constexpr std::uint64_t mix_bits(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9ULL;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebULL;
  return bits ^ (bits >> 31);
}

/// A key for random streams. Seeded results depend on it, so it must never change.
constexpr std::uint64_t hash_name(std::string_view name) {
  std::uint64_t hash = 0xcbf29ce484222325ULL;  // FNV-1a
  for (const char byte : name) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3ULL;
  return mix_bits(hash);
}

}  // namespace redoubt
