#include "runtime/io/SavedValues.h"

#include "runtime/io/Json.h"
#include "runtime/support/Numbers.h"
#include "runtime/support/Utf8.h"

namespace tmc::rt {

using json::inside, json::startsWith, json::takeItem;

bool SavedValues::require(bool holds, Text place, const char *problem) {
  if (!holds && !misfit.problem)
    misfit = {problem, place};
  return !misfit.problem;
}

bool SavedValues::requireMemory(bool isThere, Text place) {
  if (!isThere && !misfit.problem)
    misfit = {"memory-limit: there is not enough memory for", place, true};
  return !misfit.problem;
}

Text SavedValues::readDocument(Text document) {
  json::skipSpace(document);
  // This comes first, since the rest of such a file may not have been read.
  require(!document.size || document[0] == '{', document, "expected an object, not");
  unsigned depth = 0;
  Text object = json::takeValue(document, depth);
  static_assert(json::deepest == 64);
  require(object.size, document, depth > json::deepest ? "JSON nested more than 64 deep at" : "malformed JSON at");
  require(!document.size, document, "expected one result, but there follows");
  return object;
}

Text SavedValues::open(Text value, char bracket) {
  const char *problem = bracket == '"'   ? "expected a string, not"
                        : bracket == '[' ? "expected an array, not"
                                         : "expected an object, not";
  return require(startsWith(value, bracket), value, problem) ? inside(value) : Text{};
}

Text SavedValues::decode(Text string) {
  decoded.clear();
  for (Text rest = open(string, '"'); rest.size && !misfit.problem;) {
    char bytes[4];
    if (uint32_t character = json::takeCharacter(rest); require(character != none, rest, "a malformed character in"))
      for (char byte : Text{bytes, encodeCharacter(character, bytes)})
        requireMemory(decoded.append(byte), string);
  }
  return decoded.view();
}

void SavedValues::readFields(Text object, Text names, Text *fields) {
  Text rest = open(object, '{');
  for (Text key = takeItem(rest); key.size; key = takeItem(rest)) {
    Text name = decode(key), value = takeItem(rest), *field = fields;
    for (Text known = names; known.size; ++field)
      if (takeField(known, ',') == name && require(!field->size, key, "a second field"))
        *field = value;
  }
}

uint64_t SavedValues::readCount(Text number) {
  uint64_t count = 0;
  require(!number.size || parseNumber(startsWith(number, '"') ? inside(number) : number, 1, count), number,
          "expected a whole number below 2^64, not");
  return count;
}

int64_t SavedValues::readPosition(Text number) {
  int64_t position = 0;
  bool isGood = !number.size || parsePosition(startsWith(number, '"') ? inside(number) : number, position);
  return require(isGood, number, "expected the position of a cell, not") ? position : 0;
}

} // namespace tmc::rt
