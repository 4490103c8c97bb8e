// Writes a file whole or not at all.
#pragma once

#include <cerrno>
#include <cstddef>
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
#include "geodismantle/support/platform/files.hpp"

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
    if (is_open()) platform::close_descriptor(descriptor_);
  }

  void adopt(int descriptor) {
    descriptor_ = descriptor;
    setp(block_.data(), block_.data() + block_.size());
  }

  [[nodiscard]] bool is_open() const { return descriptor_ >= 0; }

  /// Returns the `errno` of the first failure, or 0.
  int close(bool to_disk) {
    drain();
    if (fault_ == 0 && to_disk && platform::force_to_disk(descriptor_) != 0) fault_ = errno;
    if (platform::close_descriptor(std::exchange(descriptor_, -1)) != 0 && fault_ == 0) {
      fault_ = errno;
    }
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
      const auto written =
          platform::write_some(descriptor_, at, static_cast<std::size_t>(pptr() - at));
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
/// directly.
class output_file {
 public:
  /// Throws `error` if the path cannot be written, so make it before the long work. It leaves
  /// nothing on the disk.
  explicit output_file(const std::filesystem::path& path) : name_(path.string()), target_(path) {
    follow_links();
    if (inherited_) return;
    inspect_target();
    if (direct_) return;
    detail::platform::close_descriptor(create_temporary());
    discard();
  }

  output_file(const output_file&) = delete;
  output_file(output_file&&) = delete;
  output_file& operator=(const output_file&) = delete;
  output_file& operator=(output_file&&) = delete;
  ~output_file() { discard(); }

  std::ostream& stream() {
    if (finished_) throw error(detail::format_text("{} has been committed already", name_));
    if (!buffer_.is_open()) buffer_.adopt(direct_ ? open_directly() : create_temporary());
    return stream_;
  }

  /// Throws `error` with the cause, such as a full disk, if any write failed.
  void commit() {
    const bool intact = stream().good();
    finished_ = true;
    int fault = buffer_.close(!direct_);
    if (fault == 0 && !intact) fault = EIO;
    std::error_code failure(fault, std::generic_category());
    if (!failure && !direct_) std::filesystem::rename(temporary_, target_, failure);
    if (failure) {
      discard();
      fail(failure);
    }
    temporary_.clear();
    if (direct_) return;
    detail::platform::force_folder_to_disk(target_.has_parent_path() ? target_.parent_path() : ".");
  }

 private:
  [[noreturn]] void fail(std::error_code fault) const {
    throw error(detail::format_text("cannot write {}: {}", name_, fault.message()));
  }

  [[noreturn]] void fail(int fault) const { fail({fault, std::generic_category()}); }

  void inspect_target() {
    namespace fs = std::filesystem;
    std::error_code fault;
    const fs::file_status status = fs::status(target_, fault);
    if (fault == std::errc::no_such_file_or_directory && target_.has_filename()) return;
    if (fault) fail(fault);
    if (fs::is_directory(status)) fail(EISDIR);
    if (!detail::platform::may_write(target_)) fail(errno);
    direct_ = !fs::is_regular_file(status);
    permissions_ = status.permissions();
  }

  // Stops at a descriptor of this process: opening that anew would lose its position, and
  // replacing its file would cut off whoever else writes there.
  void follow_links() {
    namespace fs = std::filesystem;
    std::error_code ignored;
    for (int links = 0; links < 40; ++links) {
      const auto number = detail::parse_exactly<int>(target_.filename().string());
      if (number && detail::platform::lists_descriptors(target_.parent_path())) {
        if (!detail::platform::is_open_for_writing(*number)) fail(EBADF);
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
    const int descriptor = inherited_ ? detail::platform::duplicate(*inherited_)
                                      : detail::platform::open_existing(target_);
    if (descriptor < 0) fail(errno);
    return descriptor;
  }

  int create_temporary() {
    for (unsigned attempt = 0;; ++attempt) {
      const auto path =
          target_.parent_path() / detail::format_text(".geodismantle-{}-{}.tmp",
                                                      detail::platform::process_number(), attempt);
      const int descriptor = detail::platform::create_new(path, permissions_);
      if (descriptor >= 0) {
        temporary_ = path;
        return descriptor;
      }
      if (errno != EEXIST) fail(errno);
    }
  }

  void discard() {
    if (temporary_.empty()) return;
    // Windows removes no file that is open.
    if (buffer_.is_open()) buffer_.close(false);
    std::error_code ignored;
    std::filesystem::remove(temporary_, ignored);
    temporary_.clear();
  }

  std::string name_;
  std::filesystem::path target_;
  std::filesystem::path temporary_;
  std::optional<int> inherited_;
  std::optional<std::filesystem::perms> permissions_;
  bool direct_ = false;
  bool finished_ = false;
  detail::descriptor_buffer buffer_;
  std::ostream stream_{&buffer_};
};

}  // namespace geodismantle
