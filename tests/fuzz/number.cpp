// A value must be finite, must read back from its plain form, and for plain text must be strtod's.

#include "common/io/table/number.hpp"

#include <fmt/core.h>

#include <cmath>
#include <cstdint>
#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using redoubt::io::parse_number;
  const std::string text(reinterpret_cast<const char*>(data), size);
  for (const bool in_percent : {false, true}) {
    const auto readings = parse_number(text, in_percent);
    for (const auto& value : {readings.with_point, readings.with_comma}) {
      if (!value) continue;
      if (!std::isfinite(*value) || parse_number(fmt::format("{}", *value)).with_point != value)
        std::abort();
    }
  }
  char* end = nullptr;
  const double plain = std::strtod(text.c_str(), &end);
  const auto read = parse_number(text).with_point;
  if (read && end == text.c_str() + size && *read != plain) std::abort();
  return 0;
}
