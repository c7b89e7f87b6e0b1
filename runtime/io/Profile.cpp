#include "runtime/io/Profile.h"

#include "runtime/io/Report.h"

namespace tmc::rt {
namespace {

/// States that share a name count as one. Those without steps are left out, as some passes remove them.
void listBusiest(View<State> states, uint64_t *counts, List<uint32_t> &listed) {
  for (uint32_t id = 0; id < states.size; ++id) {
    // The ring of a name turns back only at its last state.
    if (uint32_t next = states[id].namesake; next > id)
      counts[next] += counts[id];
    else if (counts[id] && !listed.append(id))
      failForLackOfMemory("there is not enough memory for the profile");
  }
  heapSort(listed.data(), listed.size(),
           [&](uint32_t a, uint32_t b) { return counts[a] != counts[b] ? counts[a] > counts[b] : a < b; });
}

} // namespace

void printProfile(const Program &program, Profiler &profiler, bool json) {
  View<State> states = program[program.states];
  uint64_t *counts = profiler.counts(), total = 0;
  Memory scratch(0);
  List<uint32_t> listed(scratch);
  listBusiest(states, counts, listed);
  for (uint32_t id : listed.view())
    total += counts[id];

  if (json)
    out << R"(,"profile":{"states":{)";
  for (const uint32_t &id : listed.view()) {
    Text name = program[states[id].name];
    auto permille =
        (static_cast<uint64_t>(2000 * static_cast<double>(counts[id]) / static_cast<double>(total)) + 1) / 2;
    if (json)
      out << (&id == listed.data() ? "\"" : ",\"") << Escaped{name, Escaping::Json} << "\":" << counts[id];
    else
      err << "state " << Escaped{name} << ": " << counts[id] << (counts[id] == 1 ? " step, " : " steps, ")
          << permille / 10 << '.' << permille % 10 << "%\n";
  }
  for (unsigned tape = 0; tape < program.tapes; ++tape) {
    auto &[low, high] = profiler.visited[tape];
    Writer &writer =
        json ? out << (tape ? ",[" : R"(},"visited":[[)") : err << "head " << uint64_t{tape + 1} << ": from ";
    printPoint(writer, low, program.dimensions) << (json ? "," : " to ");
    printPoint(writer, high, program.dimensions);
    if (uint64_t cells = Range{low.at[0], high.at[0]}.size() + 1; !json && program.dimensions == 1)
      err << ", " << cells << (cells == 1 ? " cell" : " cells");
    writer << (json ? ']' : '\n');
  }
  if (json)
    out << "]}";
}

} // namespace tmc::rt
