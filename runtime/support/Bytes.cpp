#include "runtime/support/Bytes.h"

#include "runtime/platform/Cpu.h"

#ifdef __x86_64__
#include <immintrin.h>
#elif defined(__wasm__)
#include <wasm_simd128.h>
#else
#include <arm_neon.h>
#endif

namespace tmc::rt {
namespace {

using Translator = size_t (*)(const uint8_t *, uint8_t *, size_t, const ByteMap &);

size_t translateEach(const uint8_t *from, uint8_t *to, size_t count, const ByteMap &map) {
  size_t done = 0;
  for (; done < count && from[done] < ByteMap::size && map.entries[from[done]] != ByteMap::missing; ++done)
    to[done] = map.entries[from[done]];
  return done;
}

// The vector forms stop in front of the first vector that they cannot map whole.
#ifdef __x86_64__
[[gnu::target("avx512bw,avx512vbmi")]] size_t translateAvx512(const uint8_t *from, uint8_t *to, size_t count,
                                                              const ByteMap &map) {
  __m512i low = _mm512_load_si512(map.entries), high = _mm512_load_si512(map.entries + 64);
  size_t done = 0;
  for (; done + 64 <= count; done += 64) {
    __m512i bytes = _mm512_loadu_si512(from + done), mapped = _mm512_permutex2var_epi8(low, bytes, high);
    if (_mm512_movepi8_mask(bytes | _mm512_subs_epu8(mapped, _mm512_set1_epi8(ByteMap::missing - 0x80))))
      break;
    _mm512_storeu_si512(to + done, mapped);
  }
  return done;
}

// A shuffle looks up 16 entries, and gives 0 for a negative index. So each row is stored as its difference from the
// row before, and a byte collects the differences up to its own row.
[[gnu::target("avx2")]] size_t translateAvx2(const uint8_t *from, uint8_t *to, size_t count, const ByteMap &map) {
  __m256i differences[8], previous = _mm256_setzero_si256();
  for (size_t row = 0; row < 8; ++row) {
    __m256i entries = _mm256_broadcastsi128_si256(reinterpret_cast<const __m128i *>(map.entries)[row]);
    differences[row] = entries ^ previous;
    previous = entries;
  }
  size_t done = 0;
  for (; done + 32 <= count; done += 32) {
    __m256i bytes = _mm256_loadu_si256(reinterpret_cast<const __m256i *>(from + done));
    __m256i mapped = _mm256_setzero_si256(), index = bytes;
    for (const __m256i &difference : differences) {
      mapped ^= _mm256_shuffle_epi8(difference, index);
      index = _mm256_sub_epi8(index, _mm256_set1_epi8(16));
    }
    if (_mm256_movemask_epi8(bytes | _mm256_subs_epu8(mapped, _mm256_set1_epi8(ByteMap::missing - 0x80))))
      break;
    _mm256_storeu_si256(reinterpret_cast<__m256i *>(to + done), mapped);
  }
  return done;
}

Translator chooseTranslator() {
  uint32_t features = availableFeatures();
  return features & featureBit("avx512vbmi") ? translateAvx512
         : features & featureBit("avx2")     ? translateAvx2
                                             : translateEach;
}
#elif defined(__wasm__)
/// Sixteen entries of a map, inverted so that 0 is a missing one, and the first byte that they are for.
struct Row {
  v128_t entries, start;
};

// A swizzle gives 0 for an index beyond its row. Hosts unroll nothing, so each turn takes several vectors.
template <size_t Count>
size_t translateByRows(const uint8_t *from, uint8_t *to, size_t count, const Row *used) {
  constexpr size_t vectors = 4;
  Row rows[Count];
  __builtin_memcpy(rows, used, sizeof rows);
  size_t done = 0;
  for (; done + 16 * vectors <= count; done += 16 * vectors) {
    v128_t inverted[vectors] = {}, least = wasm_u8x16_splat(1);
#pragma unroll
    for (size_t i = 0; i < vectors; ++i) {
      v128_t bytes = wasm_v128_load(from + done + 16 * i);
#pragma unroll
      for (const Row &row : rows)
        inverted[i] |= wasm_i8x16_swizzle(row.entries, bytes ^ row.start);
      least = wasm_u8x16_min(least, inverted[i]);
    }
    if (!wasm_i8x16_all_true(least))
      break;
#pragma unroll
    for (size_t i = 0; i < vectors; ++i)
      wasm_v128_store(to + done + 16 * i, ~inverted[i]);
  }
  return done;
}

// Input seldom uses more than two of the eight rows.
size_t translateSimd128(const uint8_t *from, uint8_t *to, size_t count, const ByteMap &map) {
  Row rows[8] = {};
  size_t used = 0;
  for (size_t start = 0; start < ByteMap::size; start += 16) {
    rows[used] = {~wasm_v128_load(map.entries + start), wasm_u8x16_splat(start)};
    used += wasm_v128_any_true(rows[used].entries);
  }
  auto *translator = used <= 1   ? translateByRows<1>
                     : used <= 2 ? translateByRows<2>
                     : used <= 4 ? translateByRows<4>
                                 : translateByRows<8>;
  return translator(from, to, count, rows);
}

Translator chooseTranslator() { return translateSimd128; }
#else
size_t translateNeon(const uint8_t *from, uint8_t *to, size_t count, const ByteMap &map) {
  uint8x16x4_t low = vld1q_u8_x4(map.entries), high = vld1q_u8_x4(map.entries + 64);
  size_t done = 0;
  for (; done + 16 <= count; done += 16) {
    uint8x16_t bytes = vld1q_u8(from + done);
    uint8x16_t mapped = vqtbx4q_u8(vqtbx4q_u8(vdupq_n_u8(ByteMap::missing), low, bytes), high, bytes - 64);
    if (vmaxvq_u8(mapped) == ByteMap::missing)
      break;
    vst1q_u8(to + done, mapped);
  }
  return done;
}

Translator chooseTranslator() { return translateNeon; }
#endif

constexpr size_t blockBytes = 64;

bool isZeroBlock(const uint8_t *bytes) {
  uint64_t words[blockBytes / 8], any = 0;
  __builtin_memcpy(words, bytes, blockBytes);
  for (uint64_t word : words)
    any |= word;
  return !any;
}

/// Counts in batches whose totals fit a cell, so that the compiler keeps a counter in each lane.
template <class Cell>
size_t countNonZero(const uint8_t *bytes, size_t count) {
  constexpr size_t batch = 192;
  const auto *cells = reinterpret_cast<const Cell *>(bytes);
  size_t total = 0;
  for (; count >= batch; count -= batch, cells += batch) {
    Cell subtotal = 0;
    for (size_t i = 0; i < batch; ++i)
      subtotal += cells[i] != 0;
    total += subtotal;
  }
  while (count--)
    total += *cells++ != 0;
  return total;
}

} // namespace

size_t translate(const uint8_t *from, uint8_t *to, size_t count, const ByteMap &map) {
  // Short inputs, and text that is mostly not ASCII, never pay for the vector set-up.
  constexpr size_t worthVectors = 32;
  size_t done = translateEach(from, to, min(count, worthVectors), map);
  if (done < worthVectors)
    return done;
  done = chooseTranslator()(from, to, count, map);
  return done + translateEach(from + done, to + done, count - done, map);
}

bool containsByte(const uint8_t *bytes, size_t count, uint8_t wanted) {
  uint8_t nearest = 0xff;
  for (size_t i = 0; i < count; ++i)
    nearest = min<uint8_t>(nearest, bytes[i] ^ wanted);
  return nearest == 0;
}

size_t countLeadingZeros(const uint8_t *bytes, size_t count) {
  size_t zeros = 0;
  while (zeros + blockBytes <= count && isZeroBlock(bytes + zeros))
    zeros += blockBytes;
  while (zeros < count && !bytes[zeros])
    ++zeros;
  return zeros;
}

size_t countTrailingZeros(const uint8_t *bytes, size_t count) {
  size_t end = count;
  while (end >= blockBytes && isZeroBlock(bytes + end - blockBytes))
    end -= blockBytes;
  while (end && !bytes[end - 1])
    --end;
  return count - end;
}

size_t countNonBlank(const uint8_t *cells, size_t count, unsigned cellBytes) {
  return cellBytes == 1   ? countNonZero<uint8_t>(cells, count)
         : cellBytes == 2 ? countNonZero<uint16_t>(cells, count)
                          : countNonZero<uint32_t>(cells, count);
}

} // namespace tmc::rt
