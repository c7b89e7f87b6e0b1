#include "frontend/Source.h"

#include "frontend/LineReader.h"
#include "ir/Limits.h"

#include <llvm/Support/ConvertUTF.h>

#include <cerrno>
#include <iconv.h>
#include <numeric>

namespace tmc::frontend {
namespace {

struct Encoding {
  /// As iconv knows it.
  const char *name;
  StringRef byteOrderMark;
};

constexpr Encoding utf8 = {"UTF-8", "\xef\xbb\xbf"}, windows1252 = {"Windows-1252", ""};
constexpr Encoding utf16le = {"UTF-16LE", "\xff\xfe"}, utf16be = {"UTF-16BE", "\xfe\xff"};
constexpr Encoding utf32le = {"UTF-32LE", {"\xff\xfe\0\0", 4}}, utf32be = {"UTF-32BE", {"\0\0\xfe\xff", 4}};

bool isPastAscii(unsigned char byte) { return byte >= 0x80; }

size_t validUtf8Prefix(StringRef bytes) {
  constexpr ptrdiff_t block = 256;
  const llvm::UTF8 *end = bytes.bytes_begin();
  while (bytes.bytes_end() - end >= block &&
         !isPastAscii(std::accumulate(end, end + block, uint8_t{0}, std::bit_or<uint8_t>())))
    end += block;
  llvm::isLegalUTF8String(&end, bytes.bytes_end());
  return end - bytes.bytes_begin();
}

bool startsWithMultibyteCharacter(StringRef bytes) {
  return static_cast<unsigned char>(bytes[0]) >= 0xc0 &&
         llvm::isLegalUTF8Sequence(bytes.bytes_begin(), bytes.bytes_end());
}

const Encoding &detectEncoding(StringRef bytes) {
  for (const Encoding *encoding : {&utf8, &utf32le, &utf32be, &utf16le, &utf16be})
    if (bytes.starts_with(encoding->byteOrderMark))
      return *encoding;

  // Every dialect's punctuation is ASCII, which in UTF-16 puts a zero in every other byte.
  StringRef sample = bytes.take_front(1 << 16);
  size_t zeros[2] = {};
  for (size_t i = 0; i < sample.size(); ++i)
    zeros[i % 2] += sample[i] == 0;
  auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
  if (more > sample.size() / 16 && more > 4 * fewer)
    return zeros[1] > zeros[0] ? utf16le : utf16be;

  // Legacy text hardly ever forms a UTF-8 sequence by chance: a file with more of those than of stray bytes is damaged.
  if (validUtf8Prefix(bytes) == bytes.size())
    return utf8;
  size_t sequences = 0, strays = 0;
  while (!bytes.empty()) {
    bool isSequence = startsWithMultibyteCharacter(bytes);
    sequences += isSequence;
    strays += !isSequence && isPastAscii(bytes[0]);
    bytes = bytes.drop_front(isSequence ? llvm::getNumBytesForUTF8(bytes[0]) : 1);
  }
  return sequences >= strays ? utf8 : windows1252;
}

/// Converts as much as is valid, and leaves the rest in `bytes`.
std::string convertToUtf8(StringRef &bytes, const Encoding &encoding, Diagnostics &diagnostics) {
  iconv_t converter = iconv_open(utf8.name, encoding.name);
  if (converter == reinterpret_cast<iconv_t>(-1))
    diagnostics.fatal(ir::nowhere, fmt::format("this system cannot decode {}; save the file as UTF-8", encoding.name));
  std::string text;
  char *in = const_cast<char *>(bytes.data());
  size_t left = bytes.size();
  for (bool more = true; more;) {
    char buffer[1 << 16], *out = buffer;
    size_t room = sizeof buffer;
    more = iconv(converter, &in, &left, &out, &room) == static_cast<size_t>(-1) && errno == E2BIG;
    text.append(buffer, out);
  }
  iconv_close(converter);
  bytes = bytes.take_back(left);
  return text;
}

/// Replaces the bytes by as much UTF-8 as they spell, and says what is wrong with the rest. UTF-8 is not copied.
std::optional<std::string> recode(std::string &bytes, const Encoding &encoding, Diagnostics &diagnostics) {
  StringRef rest = bytes;
  while (!encoding.byteOrderMark.empty() && rest.starts_with(encoding.byteOrderMark))
    rest = rest.drop_front(encoding.byteOrderMark.size());
  size_t start = bytes.size() - rest.size();
  std::optional<std::string> converted, fault;
  if (&encoding == &utf8)
    takeBytes(rest, validUtf8Prefix(rest));
  else
    converted = convertToUtf8(rest, encoding, diagnostics);
  size_t end = bytes.size() - rest.size();
  if (!rest.empty())
    fault = fmt::format("byte 0x{:02X} at offset {} is not valid {}; save the file as UTF-8", *rest.bytes_begin(), end,
                        encoding.name);
  if (converted)
    bytes = std::move(*converted);
  else
    bytes.erase(end).erase(0, start);
  return fault;
}

void normalizeWhiteSpace(std::string &text) {
  constexpr StringRef firstBytes = "\r\xc2\xe2";
  if (llvm::none_of(firstBytes, [&](char byte) { return StringRef(text).contains(byte); }))
    return;
  size_t size = 0;
  for (StringRef rest = text; !rest.empty();) {
    char byte = rest.front();
    if (byte == '\r' && (rest.consume_front("\r\r\n") || rest.consume_front("\r\n") || rest.consume_front("\r")))
      byte = '\n';
    else if (rest.consume_front("\u00a0") || rest.consume_front("\u202f") || rest.consume_front("\u2007"))
      byte = ' ';
    else
      rest = rest.drop_front();
    text[size++] = byte;
  }
  text.resize(size);
}

} // namespace

std::string readSource(const std::string &path, Diagnostics &diagnostics) {
  LineReader file(path);
  return readSource(file, diagnostics);
}

std::string readSource(LineReader &file, Diagnostics &diagnostics) {
  std::string bytes = file.takeAll();
  if (!file.failure.empty())
    diagnostics.fatal(ir::nowhere, "cannot read the file: " + file.failure);
  return bytes;
}

void decodeSource(std::string &text, Diagnostics &diagnostics) {
  if (text.size() > ir::limits::sourceBytes)
    diagnostics.pastLimit(ir::nowhere, ir::limits::sourceBytes >> 20, "MiB of source");
  const Encoding &encoding = detectEncoding(text);
  std::optional<std::string> fault = recode(text, encoding, diagnostics);
  normalizeWhiteSpace(text);
  Location end = text.size();
  if (fault)
    text += "\ufffd";
  diagnostics.setText(text);

  if (size_t zero = text.find('\0'); zero != std::string::npos)
    diagnostics.fatal(zero, "found a zero byte; this is not a text file");
  if (fault)
    diagnostics.fatal(end, *fault);
  if (&encoding == &windows1252)
    diagnostics.warning(Warning::Encoding, std::ranges::find_if(text, isPastAscii) - text.begin(),
                        "the file is not UTF-8, and is read as Windows-1252");
}

} // namespace tmc::frontend
