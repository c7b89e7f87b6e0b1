// What a C library would give an executable: its entry point, and the functions that compilers call unasked.
// This is the one file of the runtime that is not also part of tmc.
#include "runtime/cli/Main.h"
#include "runtime/platform/System.h"

using namespace tmc::rt;

/// Moved with one instruction.
constexpr size_t block = 16;

extern "C" {

extern const Program tmcProgram;
extern const Code tmcCode;

[[gnu::used]] void tmcStart(const long *stack) {
  auto *arguments = reinterpret_cast<const char *const *>(stack + 1);
  sys::exit(runProgram(tmcProgram, tmcCode, {arguments, static_cast<size_t>(stack[0])}));
}

#ifdef __x86_64__
asm(".text; .globl _start; _start: mov %rsp, %rdi; call tmcStart");
#else
asm(".text; .globl _start; _start: mov x0, sp; bl tmcStart");
#endif

void *memcpy(void *to, const void *from, size_t size) {
  auto *target = static_cast<char *>(to);
  const auto *source = static_cast<const char *>(from);
  for (; size >= block; size -= block, target += block, source += block)
    __builtin_memmove(target, source, block);
#pragma clang loop vectorize(disable)
  while (size--)
    *target++ = *source++;
  return to;
}

void *memmove(void *to, const void *from, size_t size) {
  // The copy above runs upwards, a block at a time, which is safe for any move down.
  if (to <= from)
    return memcpy(to, from, size);
#pragma clang loop vectorize(disable)
  while (size--)
    static_cast<char *>(to)[size] = static_cast<const char *>(from)[size];
  return to;
}

void *memset(void *to, int value, size_t size) {
  auto *target = static_cast<char *>(to);
  for (; size >= block; size -= block, target += block)
    __builtin_memset_inline(target, value, block);
#pragma clang loop vectorize(disable)
  while (size--)
    *target++ = static_cast<char>(value);
  return to;
}

size_t strlen(const char *string) {
  size_t size = 0;
  while (string[size])
    ++size;
  return size;
}
}
