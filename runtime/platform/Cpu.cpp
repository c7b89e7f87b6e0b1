#include "runtime/platform/Cpu.h"

#ifdef __x86_64__
#include <cpuid.h>
#endif

namespace tmc::rt {
namespace {

#ifdef __x86_64__
uint32_t detectFeatures() {
  struct Leaf {
    unsigned a = 0, b = 0, c = 0, d = 0;
  } basic, structured, extended;
  // A virtual machine traps each of these, so ask no more than needed.
  unsigned highestLeaf = __get_cpuid_max(0, nullptr);
  __cpuid(1, basic.a, basic.b, basic.c, basic.d);
  __cpuid(0x80000001, extended.a, extended.b, extended.c, extended.d);
  if (highestLeaf >= 7)
    __cpuid_count(7, 0, structured.a, structured.b, structured.c, structured.d);
  unsigned savedRegisters = 0;
  if (basic.c & bit_OSXSAVE)
    asm("xgetbv" : "=a"(savedRegisters) : "c"(0) : "edx");
  bool avx = (savedRegisters & 0x06) == 0x06, avx512 = (savedRegisters & 0xe6) == 0xe6;

  const unsigned present[] = {basic.c & bit_SSSE3,
                              basic.c & bit_SSE4_1,
                              basic.c & bit_SSE4_2,
                              basic.c & bit_POPCNT,
                              extended.c & bit_LZCNT,
                              structured.b & bit_BMI,
                              structured.b & bit_BMI2,
                              avx * (basic.c & bit_AVX),
                              avx * (structured.b & bit_AVX2),
                              avx512 * (structured.b & bit_AVX512F),
                              avx512 * (structured.b & bit_AVX512BW),
                              avx512 * (structured.b & bit_AVX512DQ),
                              avx512 * (structured.b & bit_AVX512VL),
                              avx512 * (structured.c & bit_AVX512VBMI)};
  static_assert(sizeof present / sizeof *present == sizeof cpuFeatures / sizeof *cpuFeatures);
  uint32_t mask = 0, bit = 1;
  for (unsigned feature : present) {
    mask |= feature ? bit : 0;
    bit <<= 1;
  }
  return mask;
}
#else
uint32_t detectFeatures() { return 0; }
#endif

} // namespace

uint32_t availableFeatures() {
  // A fact about the processor, so threads that race to store it agree.
  static uint32_t known = none;
  uint32_t features = __atomic_load_n(&known, __ATOMIC_RELAXED);
  if (features == none)
    __atomic_store_n(&known, features = detectFeatures(), __ATOMIC_RELAXED);
  return features;
}

} // namespace tmc::rt
