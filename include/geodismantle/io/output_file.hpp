// Writes a file whole or not at all.
#pragma once

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <ostream>
#include <streambuf>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "geodismantle/io/text/strings.hpp"
#include "geodismantle/support/error.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle {

namespace detail {

/// Unlike `std::filebuf`, it can force its data to the disk, and it keeps the cause of a failure.
class descriptor_buffer : public std::streambuf {
 public:
  descriptor_buffer() = default;
  descriptor_buffer(const descriptor_buffer&) = delete;
  descriptor_buffer(descriptor_buffer&&) = delete;
  descriptor_buffer& operator=(const descriptor_buffer&) = delete;
  descriptor_buffer& operator=(descriptor_buffer&&) = delete;
  ~descriptor_buffer() override {
    if (is_open()) ::close(descriptor_);
  }

  void adopt(int descriptor) {
    descriptor_ = descriptor;
    setp(block_.data(), block_.data() + block_.size());
  }

  [[nodiscard]] bool is_open() const { return descriptor_ >= 0; }

  /// Returns the `errno` of the first failure, or 0.
  int close(bool to_disk) {
    drain();
    if (fault_ == 0 && to_disk && ::fsync(descriptor_) != 0 && errno != EINVAL) fault_ = errno;
    if (::close(std::exchange(descriptor_, -1)) != 0 && fault_ == 0) fault_ = errno;
    return fault_;
  }

 protected:
  int_type overflow(int_type c) override {
    if (!drain()) return traits_type::eof();
    return c == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(c));
  }

  int sync() override { return drain() ? 0 : -1; }

 private:
  bool drain() {
    for (const char* at = pbase(); at != pptr() && fault_ == 0;) {
      const auto written = ::write(descriptor_, at, static_cast<std::size_t>(pptr() - at));
      if (written >= 0) {
        at += written;
      } else if (errno != EINTR) {
        fault_ = errno;
      }
    }
    setp(block_.data(), block_.data() + block_.size());
    return fault_ == 0;
  }

  int descriptor_ = -1;
  int fault_ = 0;
  std::vector<char> block_ = std::vector<char>(std::size_t{1} << 16U);
};

}  // namespace detail

/// What goes to `stream()` lands in a temporary file beside the target, which `commit()` renames.
/// Until then, and after any failure, an existing file is as it was. A symbolic link is followed
/// and permissions are kept. A device, a pipe or /dev/stdout cannot be replaced, and is written
/// directly. Needs POSIX.
class output_file {
 public:
  /// Throws `error` if the path cannot be written, so make it before the long work. It leaves
  /// nothing on the disk.
  explicit output_file(const std::filesystem::path& path) : name_(path.string()), target_(path) {
    follow_links();
    if (inherited_) return;
    struct stat status {};
    if (::stat(target_.c_str(), &status) == 0) {
      if (S_ISDIR(status.st_mode)) fail(EISDIR);
      if (::access(target_.c_str(), W_OK) != 0) fail(errno);
      direct_ = !S_ISREG(status.st_mode);
      permissions_ = status.st_mode & 0777U;
    } else if (errno != ENOENT || !target_.has_filename()) {
      fail(errno);
    }
    if (direct_) return;
    ::close(create_temporary());
    discard();
  }

  output_file(const output_file&) = delete;
  output_file(output_file&&) = delete;
  output_file& operator=(const output_file&) = delete;
  output_file& operator=(output_file&&) = delete;
  ~output_file() { discard(); }

  std::ostream& stream() {
    if (finished_) throw error(fmt::format("{} has been committed already", name_));
    if (!buffer_.is_open()) buffer_.adopt(direct_ ? open_directly() : create_temporary());
    return stream_;
  }

  /// Throws `error` with the cause, such as a full disk, if any write failed.
  void commit() {
    const bool intact = stream().good();
    finished_ = true;
    int fault = buffer_.close(!direct_);
    if (fault == 0 && !intact) fault = EIO;
    if (fault == 0 && !direct_ && std::rename(temporary_.c_str(), target_.c_str()) != 0) {
      fault = errno;
    }
    if (fault != 0) {
      discard();
      fail(fault);
    }
    temporary_.clear();
    if (!direct_) sync_folder();
  }

 private:
  // The new name survives a power cut only once its folder is on the disk. Some file systems cannot
  // do this, and the file is in place by now, so a failure is no error.
  void sync_folder() const {
    const auto folder = target_.has_parent_path() ? target_.parent_path() : ".";
    const int descriptor = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor < 0) return;
    ::fsync(descriptor);
    ::close(descriptor);
  }

  [[noreturn]] void fail(int fault) const {
    throw error(fmt::format("cannot write {}: {}", name_, std::generic_category().message(fault)));
  }

  // Stops at a descriptor of this process: opening that anew would lose its position, and
  // replacing its file would cut off whoever else writes there.
  void follow_links() {
    namespace fs = std::filesystem;
    std::error_code ignored;
    for (int links = 0; links < 40; ++links) {
      const auto number = detail::parse_exactly<int>(target_.filename().string());
      if (number && fs::equivalent(target_.parent_path(), "/dev/fd", ignored)) {
        const int flags = ::fcntl(*number, F_GETFL);
        if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY) fail(EBADF);
        inherited_ = number;
        direct_ = true;
        return;
      }
      if (!fs::is_symlink(target_, ignored)) return;
      target_ = target_.parent_path() / fs::read_symlink(target_, ignored);
    }
    fail(ELOOP);
  }

  [[nodiscard]] int open_directly() const {
    const int descriptor = inherited_ ? ::fcntl(*inherited_, F_DUPFD_CLOEXEC, 0)
                                      : ::open(target_.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor < 0) fail(errno);
    return descriptor;
  }

  int create_temporary() {
    for (unsigned attempt = 0;; ++attempt) {
      const auto path =
          target_.parent_path() / fmt::format(".geodismantle-{}-{}.tmp", ::getpid(), attempt);
      const int descriptor = ::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                                    permissions_.value_or(0666));
      if (descriptor >= 0) {
        temporary_ = path;
        if (permissions_) ::fchmod(descriptor, *permissions_);  // The umask may have cleared some.
        return descriptor;
      }
      if (errno != EEXIST) fail(errno);
    }
  }

  void discard() {
    if (!temporary_.empty()) ::unlink(temporary_.c_str());
    temporary_.clear();
  }

  std::string name_;
  std::filesystem::path target_;
  std::filesystem::path temporary_;
  std::optional<int> inherited_;
  std::optional<mode_t> permissions_;
  bool direct_ = false;
  bool finished_ = false;
  detail::descriptor_buffer buffer_;
  std::ostream stream_{&buffer_};
};

}  // namespace geodismantle
