// Worker threads, and groups of jobs that may start more jobs.
#pragma once

#include <algorithm>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <iterator>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

namespace geodismantle::detail {

/// Runs jobs on `threads` threads, the waiting one included. Workers start on demand.
class thread_pool {
 public:
  explicit thread_pool(unsigned threads) : threads_(threads) {}
  thread_pool(const thread_pool&) = delete;
  thread_pool& operator=(const thread_pool&) = delete;

  ~thread_pool() {
    {
      const std::lock_guard lock(mutex_);
      closing_ = true;
    }
    changed_.notify_all();
    for (std::thread& worker : workers_) worker.join();
  }

  [[nodiscard]] unsigned threads() const { return threads_; }

 private:
  friend class job_group;

  struct group_state {
    std::uint64_t birth = 0;
    std::size_t unfinished = 0;
    std::exception_ptr failure;
  };

  struct job {
    group_state* group;
    std::function<void()> work;
  };

  void submit(group_state& group, std::function<void()> work) {
    {
      const std::lock_guard lock(mutex_);
      queue_.push_back({&group, std::move(work)});
      ++group.unfinished;
      try {
        if (workers_.size() + 1 < threads_) workers_.emplace_back([this] { serve(); });
      } catch (const std::system_error&) {
        // No more threads are to be had. The waiting thread runs the job instead.
      }
    }
    changed_.notify_all();
  }

  void serve() {
    std::unique_lock lock(mutex_);
    while (!closing_) run_or_sleep(lock, 0);
  }

  // A waiting thread helps only groups at least as young as its own, which keeps its stack shallow.
  void finish(group_state& group) {
    std::unique_lock lock(mutex_);
    while (group.unfinished > 0) run_or_sleep(lock, group.birth);
  }

  void run_or_sleep(std::unique_lock<std::mutex>& lock, std::uint64_t oldest) {
    const auto found = std::find_if(queue_.rbegin(), queue_.rend(),
                                    [&](const job& t) { return t.group->birth >= oldest; });
    if (found == queue_.rend()) {
      changed_.wait(lock);
      return;
    }
    job next = std::move(*found);
    queue_.erase(std::next(found).base());
    std::exception_ptr failure = next.group->failure;
    lock.unlock();
    try {
      if (!failure) next.work();
    } catch (...) {
      failure = std::current_exception();
    }
    next.work = nullptr;
    lock.lock();
    if (!next.group->failure) next.group->failure = std::move(failure);
    if (--next.group->unfinished == 0) changed_.notify_all();
  }

  unsigned threads_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<job> queue_;
  std::vector<std::thread> workers_;
  std::uint64_t groups_born_ = 0;
  bool closing_ = false;
};

/// Tasks that are waited for together. After one throws, those not yet started are skipped.
class job_group {
 public:
  explicit job_group(thread_pool& pool) : pool_(pool) {
    const std::lock_guard lock(pool_.mutex_);
    state_.birth = ++pool_.groups_born_;
  }
  job_group(const job_group&) = delete;
  job_group& operator=(const job_group&) = delete;
  ~job_group() { pool_.finish(state_); }

  /// May be called from inside a job.
  void run(std::function<void()> work) { pool_.submit(state_, std::move(work)); }

  /// Helps until every job is done, then rethrows the first failure.
  void wait() {
    pool_.finish(state_);
    if (state_.failure) std::rethrow_exception(std::exchange(state_.failure, nullptr));
  }

 private:
  thread_pool& pool_;
  thread_pool::group_state state_;
};

}  // namespace geodismantle::detail
