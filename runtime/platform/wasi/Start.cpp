// What a C library would give a WASI command. Copying and filling memory are instructions here.
#include "runtime/cli/Main.h"
#include "runtime/io/Writer.h"
#include "runtime/platform/System.h"
#include "runtime/platform/wasi/Wasi.h"

using namespace tmc::rt;

extern "C" {

extern const Program tmcProgram;
extern const Code tmcCode;

void tmcStart() asm("_start");

void tmcStart() {
  size_t count = 0, bytes = 0;
  wasi::measureArguments(&count, &bytes);
  auto **arguments = reinterpret_cast<const char **>(sys::map((count + 1) * sizeof(char *) + bytes));
  if (!arguments)
    failForLackOfMemory("there is not enough memory for the arguments");
  // A host need not give the command a name.
  arguments[0] = "machine";
  wasi::getArguments(arguments, reinterpret_cast<char *>(arguments + count + 1));
  sys::exit(runProgram(tmcProgram, tmcCode, {arguments, max<size_t>(count, 1)}));
}

size_t strlen(const char *string) {
  size_t size = 0;
  while (string[size])
    ++size;
  return size;
}
}
