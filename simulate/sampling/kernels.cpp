#include "simulate/sampling/kernels.hpp"

#include <bit>
#include <limits>
#include <numbers>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simulate/sampling/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace redoubt::simulate::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// The SIMD vector type, capped at 64 bytes so that its length divides a batch on any machine.
template <class T>
using Lanes = hn::CappedTag<T, 64 / sizeof(T)>;

/// Evaluates a polynomial by Horner's rule. The coefficients ascend from the constant.
template <class D, class V, class... Rest>
HWY_INLINE V polynomial(D d, V x, double constant, Rest... rest) {
  const V first = hn::Set(d, static_cast<hn::TFromD<D>>(constant));
  if constexpr (sizeof...(rest) == 0) {
    return first;
  } else {
    return hn::Add(first, hn::Mul(x, polynomial(d, x, rest...)));
  }
}

/// -log(x) for normal positive x, as -(k log 2 + 2 atanh((m - 1) / (m + 1))) with x = 2^k m.
/// Highway's own Log fuses multiplications where it can, and so differs between machines.
template <class D, class V>
HWY_INLINE V minus_log(D d, V x) {
  using T = hn::TFromD<D>;
  using Bits = hwy::MakeUnsigned<T>;
  const hn::RebindToUnsigned<D> du;
  constexpr int digits = std::numeric_limits<T>::digits - 1;
  constexpr auto root_half = std::bit_cast<Bits>(std::numbers::sqrt2_v<T> / 2);
  constexpr auto whole = static_cast<T>(Bits{1} << digits);
  constexpr T bias = std::numeric_limits<T>::max_exponent - 1;

  const auto bits = hn::Add(hn::BitCast(du, x), hn::Set(du, std::bit_cast<Bits>(T{1}) - root_half));
  const auto exponent = hn::Or(hn::ShiftRight<digits>(bits), hn::BitCast(du, hn::Set(d, whole)));
  const V minus_k = hn::Sub(hn::Set(d, whole + bias), hn::BitCast(d, exponent));
  const auto fraction = hn::And(bits, hn::Set(du, (Bits{1} << digits) - 1));
  const V m = hn::BitCast(d, hn::Add(fraction, hn::Set(du, root_half)));
  const V s = hn::Div(hn::Sub(m, hn::Set(d, T{1})), hn::Add(m, hn::Set(d, T{1})));
  const V z = hn::Mul(s, s);
  const V series = sizeof(T) == 4 ? polynomial(d, z, 2., 2. / 3, 2. / 5, 2. / 7, 2. / 9)
                                  : polynomial(d, z, 2., 2. / 3, 2. / 5, 2. / 7, 2. / 9, 2. / 11,
                                               2. / 13, 2. / 15, 2. / 17);
  return hn::Sub(hn::Mul(minus_k, hn::Set(d, std::numbers::ln2_v<T>)), hn::Mul(s, series));
}

/// exp(x) for floats with |x| < 80, as 2^k exp(r).
template <class D, class V>
HWY_INLINE V exponential(D d, V x) {
  const hn::RebindToUnsigned<D> du;
  const V rounder = hn::Set(d, 0x1.8p23F);  // adding it leaves the nearest integer in the low bits
  const V shifted = hn::Add(hn::Mul(x, hn::Set(d, std::numbers::log2e_v<float>)), rounder);
  const V r =
      hn::Sub(x, hn::Mul(hn::Sub(shifted, rounder), hn::Set(d, std::numbers::ln2_v<float>)));
  const V series = polynomial(d, r, 1., 1., 1. / 2, 1. / 6, 1. / 24, 1. / 120, 1. / 720);
  const auto power = hn::ShiftLeft<23>(hn::BitCast(du, shifted));
  return hn::BitCast(d, hn::Add(hn::BitCast(du, series), power));
}

/// One round of Philox. Each 32-bit word sits in the low half of a 64-bit lane, and the high half
/// is ignored until the end.
template <class V>
HWY_INLINE void philox_round(V& x0, V& x1, V& x2, V& x3, V key0, V key1) {
  const Lanes<std::uint32_t> halves;
  const V first = hn::MulEven(hn::BitCast(halves, x0), hn::Set(halves, 0xD2511F53));
  const V second = hn::MulEven(hn::BitCast(halves, x2), hn::Set(halves, 0xCD9E8D57));
  x0 = hn::Xor3(hn::ShiftRight<32>(second), x1, key0);
  x2 = hn::Xor3(hn::ShiftRight<32>(first), x3, key1);
  x1 = second;
  x3 = first;
}

/// Implements `sample_words`. Each Philox round depends on the one before, so four vectors of
/// counters are interleaved.
void words(const StreamId& stream, std::uint32_t batch, std::uint64_t* HWY_RESTRICT out) {
  const Lanes<std::uint64_t> d;
  const std::size_t lanes = hn::Lanes(d);
  const auto step = hn::Set(d, lanes);
  const auto store = [&](std::size_t at, auto x0, auto x1, auto x2, auto x3) HWY_ATTR {
    const auto low_half = hn::Set(d, 0xFFFFFFFF);
    hn::StoreU(hn::OrAnd(hn::ShiftLeft<32>(x1), x0, low_half), d, out + at);
    hn::StoreU(hn::OrAnd(hn::ShiftLeft<32>(x3), x2, low_half), d, out + batch_counters + at);
  };
  for (std::size_t i = 0; i < batch_counters; i += 4 * lanes) {
    auto a0 = hn::Add(hn::Iota(d, 0), hn::Set(d, batch * batch_counters + i));
    auto b0 = hn::Add(a0, step), c0 = hn::Add(b0, step), d0 = hn::Add(c0, step);
    auto a1 = hn::Set(d, stream.draw), b1 = a1, c1 = a1, d1 = a1;
    auto a2 = hn::Set(d, stream.block), b2 = a2, c2 = a2, d2 = a2;
    auto a3 = hn::Set(d, stream.block >> 32), b3 = a3, c3 = a3, d3 = a3;
    auto key0 = hn::Set(d, stream.key), key1 = hn::Set(d, stream.key >> 32);
#pragma GCC unroll 10
    for (int round = 0; round < 10; ++round) {
      philox_round(a0, a1, a2, a3, key0, key1);
      philox_round(b0, b1, b2, b3, key0, key1);
      philox_round(c0, c1, c2, c3, key0, key1);
      philox_round(d0, d1, d2, d3, key0, key1);
      key0 = hn::Add(key0, hn::Set(d, 0x9E3779B9));
      key1 = hn::Add(key1, hn::Set(d, 0xBB67AE85));
    }
    store(i, a0, a1, a2, a3);
    store(i + lanes, b0, b1, b2, b3);
    store(i + 2 * lanes, c0, c1, c2, c3);
    store(i + 3 * lanes, d0, d1, d2, d3);
  }
}

void exponentials(const StreamId& stream, std::uint32_t batch, double* HWY_RESTRICT out) {
  alignas(64) std::array<std::uint64_t, batch_words> bits;
  words(stream, batch, bits.data());
  const Lanes<double> d;
  const hn::RebindToUnsigned<decltype(d)> du;
  for (std::size_t i = 0; i < batch_words; i += hn::Lanes(d)) {
    const auto fraction = hn::ShiftRight<12>(hn::Load(du, bits.data() + i));
    const auto one_to_two = hn::Or(hn::BitCast(d, fraction), hn::Set(d, 1.0));
    hn::StoreU(minus_log(d, hn::Sub(hn::Set(d, 2.0), one_to_two)), d, out + i);
  }
}

void gaps(const StreamId& stream, std::uint32_t batch, double scale,
          std::int32_t* HWY_RESTRICT out) {
  alignas(64) std::array<double, batch_words> values;
  exponentials(stream, batch, values.data());
  const Lanes<double> d;
  const hn::Rebind<std::int32_t, decltype(d)> narrow;
  for (std::size_t i = 0; i < batch_words; i += hn::Lanes(d)) {
    const auto gap = hn::Mul(hn::Load(d, values.data() + i), hn::Set(d, scale));
    hn::StoreU(hn::DemoteTo(narrow, hn::Min(gap, hn::Set(d, longest_gap))), narrow, out + i);
  }
}

void normals(const StreamId& stream, float* HWY_RESTRICT out) {
  alignas(64) std::array<std::uint64_t, batch_words> bits;
  words(stream, 0, bits.data());
  const auto* halves = reinterpret_cast<const std::uint32_t*>(bits.data());
  const Lanes<float> d;
  const hn::RebindToUnsigned<decltype(d)> du;
  const hn::RebindToSigned<decltype(d)> di;
  constexpr std::size_t pairs = tile_periods / 2;
  for (std::size_t i = 0; i < pairs; i += hn::Lanes(d)) {
    const auto steps = hn::BitCast(di, hn::ShiftRight<1>(hn::Load(du, halves + i)));
    const auto uniform =
        hn::Mul(hn::Add(hn::ConvertTo(d, steps), hn::Set(d, 0.5F)), hn::Set(d, 0x1p-31F));
    const auto half_square = minus_log(d, uniform);
    const auto radius = hn::Sqrt(hn::Add(half_square, half_square));
    // The angle covers the right half of the circle, and its lowest bit picks the half.
    const auto turn = hn::Load(du, halves + pairs + i);
    const auto angle = hn::Mul(hn::ConvertTo(d, hn::BitCast(di, turn)),
                               hn::Set(d, std::numbers::pi_v<float> * 0x1p-32F));
    const auto z = hn::Mul(angle, angle);
    const auto sine = hn::Mul(
        angle, polynomial(d, z, 1., -1. / 6, 1. / 120, -1. / 5040, 1. / 362880, -1. / 39916800));
    const auto cosine = polynomial(d, z, 1., -1. / 2, 1. / 24, -1. / 720, 1. / 40320, -1. / 3628800,
                                   1. / 479001600);
    const auto side = hn::BitCast(d, hn::ShiftLeft<31>(turn));
    hn::StoreU(hn::Xor(hn::Mul(radius, cosine), side), d, out + i);
    hn::StoreU(hn::Mul(radius, sine), d, out + pairs + i);
  }
}

void lognormals(const StreamId& stream, float scale, const float* shift, float* HWY_RESTRICT out) {
  normals(stream, out);
  const Lanes<float> d;
  for (std::size_t i = 0; i < tile_periods; i += hn::Lanes(d)) {
    const auto scaled = hn::Mul(hn::LoadU(d, out + i), hn::Set(d, scale));
    hn::StoreU(exponential(d, hn::Add(scaled, hn::LoadU(d, shift + i))), d, out + i);
  }
}

/// `sum_weighted_rows` of kernels.hpp, for one instruction set.
void weighted_rows(const float* matrix, const WeightedRow* rows, std::size_t count,
                   double* HWY_RESTRICT sums) {
  const Lanes<double> d;
  const hn::Rebind<float, decltype(d)> narrow;
  for (std::size_t i = 0; i < tile_periods; i += hn::Lanes(d)) {
    auto sum0 = hn::Zero(d), sum1 = sum0, sum2 = sum0, sum3 = sum0;
    for (const WeightedRow* row = rows; row != rows + count; ++row) {
      const auto value = hn::PromoteTo(d, hn::LoadU(narrow, matrix + row->row * tile_periods + i));
      sum0 = hn::Add(sum0, hn::Mul(value, hn::Set(d, row->weights[0])));
      sum1 = hn::Add(sum1, hn::Mul(value, hn::Set(d, row->weights[1])));
      sum2 = hn::Add(sum2, hn::Mul(value, hn::Set(d, row->weights[2])));
      sum3 = hn::Add(sum3, hn::Mul(value, hn::Set(d, row->weights[3])));
    }
    hn::StoreU(sum0, d, sums + i);
    hn::StoreU(sum1, d, sums + tile_periods + i);
    hn::StoreU(sum2, d, sums + 2 * tile_periods + i);
    hn::StoreU(sum3, d, sums + 3 * tile_periods + i);
  }
}

}  // namespace redoubt::simulate::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace redoubt::simulate {

HWY_EXPORT(words);
HWY_EXPORT(exponentials);
HWY_EXPORT(gaps);
HWY_EXPORT(normals);
HWY_EXPORT(lognormals);
HWY_EXPORT(weighted_rows);

void sample_words(const StreamId& stream, std::uint32_t batch,
                  std::span<std::uint64_t, batch_words> words) {
  HWY_DYNAMIC_DISPATCH(words)(stream, batch, words.data());
}

void sample_exponentials(const StreamId& stream, std::uint32_t batch,
                         std::span<double, batch_words> values) {
  HWY_DYNAMIC_DISPATCH(exponentials)(stream, batch, values.data());
}

void sample_gaps(const StreamId& stream, std::uint32_t batch, double scale,
                 std::span<std::int32_t, batch_words> gaps) {
  HWY_DYNAMIC_DISPATCH(gaps)(stream, batch, scale, gaps.data());
}

void sample_normals(const StreamId& stream, std::span<float, tile_periods> values) {
  HWY_DYNAMIC_DISPATCH(normals)(stream, values.data());
}

void sample_lognormals(const StreamId& stream, float scale,
                       std::span<const float, tile_periods> shift,
                       std::span<float, tile_periods> values) {
  HWY_DYNAMIC_DISPATCH(lognormals)(stream, scale, shift.data(), values.data());
}

void sum_weighted_rows(const float* matrix, std::span<const WeightedRow> rows,
                       std::span<double, 4 * tile_periods> sums) {
  HWY_DYNAMIC_DISPATCH(weighted_rows)(matrix, rows.data(), rows.size(), sums.data());
}

}  // namespace redoubt::simulate
#endif
