#include "tools/tmc/decide/Pipeline.h"

#include "tools/tmc/Program.h"

#include <fmt/format.h>

#include <atomic>
#include <condition_variable>
#include <deque>
#include <thread>
#include <unistd.h>

namespace tmc::decide {
namespace {

using namespace std::chrono_literals;

/// The window is wide, so that the other threads go on while one machine takes all of its time.
constexpr size_t batchTasks = 256, mostBatches = 256, mostBytes = 64 << 20;
constexpr auto tick = 100ms, patience = 1000ms;

/// Threads that find no batch of their own share one, a task at a time.
struct Batch {
  explicit Batch(std::vector<Task> given) : tasks(std::move(given)), isDone(tasks.size()) {}
  bool hasWork() const { return claimed < tasks.size(); }

  std::vector<Task> tasks;
  std::vector<std::atomic<bool>> isDone;
  std::atomic<size_t> claimed = 0;
  size_t printed = 0;
};

/// One line at the foot of a terminal.
class ProgressLine {
public:
  void show(const std::function<std::string(const Tally &)> &describe, const Tally &tally) {
    Clock::time_point now = Clock::now();
    if (!describe || !isTerminal || now < due)
      return;
    due = now + tick;
    err() << fmt::format("\r{:.79}\x1b[K", fmt::format("{} s: {}", (now - start) / 1s, describe(tally)));
    isShown = true;
  }
  void erase() {
    if (std::exchange(isShown, false))
      err() << "\r\x1b[K";
  }

  const bool sharesTerminalWithOutput = isatty(STDOUT_FILENO);

private:
  const bool isTerminal = isatty(STDERR_FILENO);
  Clock::time_point start = Clock::now(), due = start + patience;
  bool isShown = false;
};

class Running {
public:
  explicit Running(const Pipeline &pipeline) : pipeline(pipeline) {}

  Tally run() {
    std::vector<std::jthread> threads;
    try {
      threads.emplace_back([&] { produce(); });
      while (threads.size() <= pipeline.jobs)
        threads.emplace_back([&] { work(); });
    } catch (const std::system_error &error) {
      if (threads.size() < 2)
        endProgram(reportError(fmt::format("cannot start a thread: {}", error.what())));
    }
    while (print()) {
    }
    progress.erase();
    return tally;
  }

private:
  void produce() {
    std::vector<Task> tasks;
    size_t size = 0;
    auto handOut = [&] {
      auto batch = std::make_shared<Batch>(std::exchange(tasks, {}));
      std::unique_lock lock(mutex);
      hasRoom.wait(lock, [&] { return batches.empty() || (batches.size() < mostBatches && bytes < mostBytes); });
      bytes += std::exchange(size, 0);
      batches.push_back(std::move(batch));
      hasWork.notify_all();
    };
    pipeline.produce([&](frontend::ListEntry entry, bool goesNow) {
      size += entry.line.size();
      tasks.push_back({std::move(entry)});
      if (goesNow || tasks.size() == batchTasks || size > mostBytes / 16)
        handOut();
    });
    if (!tasks.empty())
      handOut();
    std::lock_guard lock(mutex);
    isProduced = true;
    hasWork.notify_all();
    hasResults.notify_one();
  }

  /// With too much waiting to be printed, only the batch that holds it up may go on.
  bool mayClaim(const Batch &batch) const { return batch.hasWork() && (bytes < 2 * mostBytes || &batch == starved); }

  std::shared_ptr<Batch> findWork() {
    std::unique_lock lock(mutex);
    for (;; hasWork.wait(lock)) {
      auto found = llvm::find_if(batches, [&](auto &batch) { return batch->claimed == 0 && mayClaim(*batch); });
      if (found == batches.end())
        found = llvm::find_if(batches, [&](auto &batch) { return mayClaim(*batch); });
      if (found != batches.end())
        return *found;
      if (isProduced && llvm::none_of(batches, std::mem_fn(&Batch::hasWork)))
        return nullptr;
    }
  }

  void work() {
    Pipeline::Worker worker = pipeline.makeWorker();
    while (std::shared_ptr<Batch> batch = findWork()) {
      for (size_t index = 0; mayClaim(*batch) && (index = batch->claimed++) < batch->tasks.size();) {
        Task &task = batch->tasks[index];
        worker(task);
        bytes += task.output.size();
        batch->isDone[index] = true;
      }
      std::lock_guard lock(mutex);
      hasResults.notify_one();
    }
  }

  /// Prints what is ready of the first batch. False at the end.
  bool print() {
    auto isReady = [&] { return batches.empty() ? isProduced : batches[0]->isDone[batches[0]->printed].load(); };
    std::unique_lock lock(mutex);
    if (!isReady()) {
      starved = batches.empty() ? nullptr : batches[0].get();
      hasWork.notify_all();
      lock.unlock();
      out().flush();
      lock.lock();
      hasResults.wait_for(lock, tick, isReady);
      starved = nullptr;
    }
    if (batches.empty() && isProduced)
      return false;
    std::shared_ptr<Batch> batch = batches.empty() ? nullptr : batches[0];
    lock.unlock();

    while (batch && batch->printed < batch->tasks.size() && batch->isDone[batch->printed])
      print(std::exchange(batch->tasks[batch->printed++], {}));
    if (progress.sharesTerminalWithOutput)
      out().flush();
    // The other threads may be waiting for a pipe, or far from done with a machine.
    if (out().has_error()) {
      progress.erase();
      endProgram(exitError);
    }
    progress.show(pipeline.progress, tally);

    lock.lock();
    if (batch && batch->printed == batch->tasks.size()) {
      batches.pop_front();
      hasRoom.notify_one();
      hasWork.notify_all();
    }
    return true;
  }

  void print(const Task &task) {
    if (!task.messages.empty() || (!task.output.empty() && progress.sharesTerminalWithOutput))
      progress.erase();
    if (!task.messages.empty()) {
      out().flush();
      pipeline.report(task);
    }
    out() << task.output;
    tally.add(task.tally);
    bytes -= task.entry.line.size() + task.output.size();
  }

  const Pipeline &pipeline;
  std::mutex mutex;
  std::condition_variable hasRoom, hasWork, hasResults;
  std::deque<std::shared_ptr<Batch>> batches;
  bool isProduced = false;
  /// Of the lines and the output that the batches hold.
  std::atomic<size_t> bytes = 0;
  /// The first batch, while the printer waits for it.
  std::atomic<const Batch *> starved = nullptr;

  Tally tally;
  ProgressLine progress;
};

} // namespace

Tally Pipeline::run() const { return Running(*this).run(); }

} // namespace tmc::decide
