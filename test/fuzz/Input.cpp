// A libFuzzer harness for the input of a run. The last byte says in what pieces the others arrive on standard input,
// and for which machine. Pieces must not change what is read, and the tape must be the reference interpreter's.
#include "runtime/core/Input.h"
#include "codegen/image/Image.h"
#include "ir/Interpreter.h"
#include "ir/Unicode.h"
#include "runtime/core/Run.h"
#include "runtime/io/Reader.h"
#include "runtime/support/Utf8.h"
#include "test/fuzz/Harness.h"

#include <sys/socket.h>
#include <unistd.h>

using namespace tmc;
using namespace tmc::fuzz;

namespace {

struct Subject {
  explicit Subject(llvm::StringRef attributes)
      : machine(machineOf(("tmc-ir 1\n" + attributes + "\nstate A\n").str())),
        image(llvm::cantFail(codegen::Image::build(machine, {}))), run(image.program(), rt::allEngines(), {}) {}

  ir::Machine machine;
  codegen::Image image;
  rt::Run run;
};

/// The text as far as it is valid. The first piece is long enough to show the encoding.
std::string readInPieces(llvm::StringRef bytes, size_t pieceBytes) {
  int ends[2];
  require(socketpair(AF_UNIX, SOCK_SEQPACKET, 0, ends) == 0);
  for (size_t at = 0, size = pieceBytes + 3; at < bytes.size(); at += std::exchange(size, pieceBytes))
    require(write(ends[1], bytes.data() + at, std::min(size, bytes.size() - at)) > 0);
  dup2(ends[0], STDIN_FILENO);
  close(ends[0]);
  close(ends[1]);

  std::string text;
  rt::Reader reader("-", {.dropsFinalNewline = true});
  for (rt::Text piece = reader.peek(); piece.size; piece = reader.peek()) {
    size_t valid = rt::countDecodable(piece);
    text.append(piece.data, valid);
    reader.consume(valid);
    require(reader.offset() <= bytes.size());
    if (valid < piece.size)
      break;
  }
  return text;
}

void compareTapes(Subject &subject, const std::string &text) {
  std::optional<std::u32string> characters = ir::decodeUtf8(text);
  require(characters.has_value());
  ir::Interpreter reference(subject.machine, *characters);
  subject.run.reset();
  rt::Configuration &configuration = subject.run.configuration;
  require(rt::Input(configuration).lay({text.data(), text.size()}) == text.size());
  const rt::Tape &tape = configuration.tape(0);
  require(tape.countNonBlank() == reference.tapes[0].cells.size());
  require(tape.headPoint().at[0] == reference.tapes[0].head[0]);
  for (const auto &[position, symbol] : reference.tapes[0].cells) {
    rt::Point point;
    llvm::copy(position, point.at);
    rt::Text spelling = configuration.spell(tape.at(point), point);
    require(std::string_view(spelling.data, spelling.size) == reference.spelling(symbol));
  }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static Subject subjects[] = {Subject("symbols _ 0 1 é"),
                               Subject("symbols _ A É\ninput-upper-case\ninput-head-marker \"*\""),
                               Subject("dimensions 2\nsymbols _ a bc")};
  llvm::StringRef bytes(reinterpret_cast<const char *>(data), size);
  // UTF-32 is refused by ending the process.
  if (size == 0 || bytes.starts_with({"\xff\xfe\0\0", 4}))
    return -1;
  uint8_t choice = bytes.back();
  bytes = bytes.drop_back();
  constexpr size_t mostPieces = 8;
  std::string text = readInPieces(bytes, size / mostPieces + 1 + choice / 16);
  require(text == readInPieces(bytes, size));
  compareTapes(subjects[choice % 16 % std::size(subjects)], text);
  return 0;
}
