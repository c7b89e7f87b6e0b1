// What the runtime asks of an operating system, each of which has a folder here. A negative result is an error number.
#pragma once

#include "runtime/support/Basics.h"

namespace tmc::rt::sys {

constexpr int standardInput = 0, standardOutput = 1, standardError = 2;
/// The error of a write that nobody is left to read.
constexpr long closedPipe = -32;
/// A multiple of the page size on every target.
#ifndef __aarch64__
constexpr size_t pageBytes = 4 * kibibyte;
#else
constexpr size_t pageBytes = 64 * kibibyte;
#endif
constexpr size_t hugePageBytes = 2 * mebibyte;

[[noreturn]] void exit(int code);

/// Waits for the writer of a FIFO, and fails if a signal comes first.
long openForReading(const char *path);
void close(int file);
/// Waits for data. Returns 0 at the end of the file, and also once a signal has been caught, if it heeds them.
long read(int file, void *buffer, size_t size, bool heedsSignals = true);
/// Writes everything, and returns 0. Once a signal has been caught, exits rather than wait long for a reader.
long writeAll(int file, Text bytes);
/// The bytes from the current position to the end, or a negative number for a pipe or terminal.
int64_t remainingBytes(int file);
void goBack(int file, int64_t bytes);
bool isTerminal(int file);
/// Whether a pipe or a file, not a terminal, has bytes that nobody has read.
bool hasWaitingData(int file);
/// Whether the path leads to a regular file, which is not opened to find out.
bool isFile(const char *path);
const char *describeError(long error);

/// Zeroed pages that cost nothing until they are touched; null on failure. Sizes that are asked for have 64 bits
/// everywhere, so that one beyond a 32-bit address space fails instead of wrapping.
uint8_t *map(uint64_t bytes);
uint8_t *remap(uint8_t *pages, size_t oldBytes, uint64_t newBytes);
void unmap(uint8_t *pages, size_t bytes);
void preferHugePages(uint8_t *pages, size_t bytes);
/// Zeroes a range of mapped memory, giving its pages back if it is large.
void clear(uint8_t *start, size_t bytes);
uint64_t addressSpaceLimit();
/// What the process can still take without being killed or throttled, less a margin.
uint64_t memoryHeadroom();

uint64_t nanoseconds();
/// From the processor's own counter: far cheaper, but right only within a small factor.
uint64_t roughNanoseconds();

/// Notes SIGHUP, SIGINT and SIGTERM for caughtSignal(), unless they are inherited as ignored, and turns a closed pipe
/// or an oversized file into a failed write.
void catchSignals();
/// The signal's number, or 0.
int caughtSignal();

} // namespace tmc::rt::sys
