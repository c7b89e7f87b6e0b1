#include "runtime/engines/skip/Scan.h"

#include "runtime/platform/Cpu.h"

#if defined(__x86_64__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

namespace tmc::rt::skip {
namespace {

Scanned scanEach(const StopSet &set, const uint8_t *cells, unsigned cellBytes, int direction, unsigned count) {
  for (unsigned clear = 0; clear < count; ++clear, cells += direction * blockCells * cellBytes) {
    uint64_t stops = 0;
#pragma nounroll
    for (int64_t index = blockCells - 1; index >= 0; --index)
      stops = 2 * stops + set.has(loadCell(cells + index * cellBytes, cellBytes));
    if (stops)
      return {clear, stops};
  }
  return {count, 0};
}

#if defined(__x86_64__)
[[gnu::target("avx2")]] Scanned scanAvx2(const StopSet &set, const uint8_t *cells, int direction, unsigned count) {
  const auto *rows = reinterpret_cast<const __m128i *>(set.rows);
  __m256i low = _mm256_broadcastsi128_si256(_mm_loadu_si128(rows));
  __m256i high = _mm256_broadcastsi128_si256(_mm_loadu_si128(rows + 1));
  __m256i powers = _mm256_set1_epi64x(static_cast<int64_t>(0x8040201008040201));
  for (unsigned clear = 0; clear < count; ++clear, cells += direction * blockCells) {
    uint64_t stops = 0;
    for (unsigned half = 0; half < 2; ++half) {
      __m256i bytes = _mm256_loadu_si256(reinterpret_cast<const __m256i *>(cells) + half);
      // A shuffle gives 0 for a negative index.
      __m256i row = _mm256_shuffle_epi8(low, bytes) | _mm256_shuffle_epi8(high, bytes ^ _mm256_set1_epi8(-128));
      __m256i bit = _mm256_shuffle_epi8(powers, _mm256_srli_epi16(bytes, 4) & _mm256_set1_epi8(7));
      stops |= uint64_t{static_cast<uint32_t>(_mm256_movemask_epi8(_mm256_cmpeq_epi8(row & bit, bit)))} << 32 * half;
    }
    if (stops)
      return {clear, stops};
  }
  return {count, 0};
}
#elif defined(__aarch64__)
Scanned scanNeon(const StopSet &set, const uint8_t *cells, int direction, unsigned count) {
  uint8x16x2_t rows = vld1q_u8_x2(&set.rows[0][0]);
  uint8x16_t powers = vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201));
  for (unsigned clear = 0; clear < count; ++clear, cells += direction * blockCells) {
    auto quarter = [&](unsigned index) {
      uint8x16_t bytes = vld1q_u8(cells + 16 * index);
      return vtstq_u8(vqtbl2q_u8(rows, (bytes & 15) | (bytes >> 7 << 4)), vqtbl1q_u8(powers, bytes >> 4)) & powers;
    };
    uint8x16_t sums = vpaddq_u8(vpaddq_u8(quarter(0), quarter(1)), vpaddq_u8(quarter(2), quarter(3)));
    if (uint64_t stops = vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(sums, sums)), 0))
      return {clear, stops};
  }
  return {count, 0};
}
#endif

} // namespace

[[gnu::cold]] void StopSet::compile(uint32_t symbols) {
  __builtin_memset(rows, 0, sizeof rows);
  for (uint32_t symbol = 0; symbol < min(symbols, 256U); ++symbol)
    rows[symbol / 128][symbol % 16] |= has(symbol) << symbol / 16 % 8;
}

Scanned scan(const StopSet &set, const uint8_t *cells, unsigned cellBytes, int direction, unsigned count) {
#if defined(__x86_64__)
  if (cellBytes == 1 && availableFeatures() & featureBit("avx2"))
    return scanAvx2(set, cells, direction, count);
#elif defined(__aarch64__)
  if (cellBytes == 1)
    return scanNeon(set, cells, direction, count);
#endif
  return scanEach(set, cells, cellBytes, direction, count);
}

} // namespace tmc::rt::skip
