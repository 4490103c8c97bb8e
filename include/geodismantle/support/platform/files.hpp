// The calls on files that the standard library lacks: exclusive creation, and forcing data to disk.
// They work on descriptors, and report a failure by -1 and `errno`.
#pragma once

#include <fcntl.h>
#include <sys/stat.h>

#ifdef _WIN32
#include <io.h>
#include <process.h>
#else
#include <unistd.h>
#endif

#include <cerrno>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <system_error>

namespace geodismantle::detail::platform {

using std::filesystem::path;
using std::filesystem::perms;

#ifdef _WIN32

inline int process_number() { return ::_getpid(); }
inline bool may_write(const path& file) { return ::_waccess(file.c_str(), 2) == 0; }

/// Windows has only "read-only" for permissions, and such a file is never replaced.
inline int create_new(const path& file, std::optional<perms> /*permissions*/) {
  return ::_wopen(file.c_str(), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY | _O_NOINHERIT,
                  _S_IREAD | _S_IWRITE);
}

inline int open_existing(const path& file) {
  return ::_wopen(file.c_str(), _O_WRONLY | _O_BINARY | _O_NOINHERIT);
}

inline int duplicate(int descriptor) { return ::_dup(descriptor); }

inline std::ptrdiff_t write_some(int descriptor, const char* bytes, std::size_t count) {
  return ::_write(descriptor, bytes, static_cast<unsigned>(count));
}

inline int force_to_disk(int descriptor) { return ::_commit(descriptor); }
inline int close_descriptor(int descriptor) { return ::_close(descriptor); }
inline void force_folder_to_disk(const path& /*folder*/) {}
inline bool lists_descriptors(const path& /*folder*/) { return false; }
inline bool is_open_for_writing(int /*descriptor*/) { return false; }

#else

inline int process_number() { return ::getpid(); }
inline bool may_write(const path& file) { return ::access(file.c_str(), W_OK) == 0; }

/// Fails with EEXIST if the name is taken. Without `permissions` the file gets the usual ones.
inline int create_new(const path& file, std::optional<perms> permissions) {
  const mode_t mode = permissions ? static_cast<mode_t>(*permissions & perms::all) : 0666;
  const int descriptor = ::open(file.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
  if (descriptor >= 0 && permissions) ::fchmod(descriptor, mode);  // The umask may clear some.
  return descriptor;
}

inline int open_existing(const path& file) { return ::open(file.c_str(), O_WRONLY | O_CLOEXEC); }
inline int duplicate(int descriptor) { return ::fcntl(descriptor, F_DUPFD_CLOEXEC, 0); }

inline std::ptrdiff_t write_some(int descriptor, const char* bytes, std::size_t count) {
  return ::write(descriptor, bytes, count);
}

/// A file system that cannot do it is no failure.
inline int force_to_disk(int descriptor) {
  return ::fsync(descriptor) == 0 || errno == EINVAL ? 0 : -1;
}

inline int close_descriptor(int descriptor) { return ::close(descriptor); }

/// A new name survives a power cut only once its folder is on the disk. Failures are ignored.
inline void force_folder_to_disk(const path& folder) {
  const int descriptor = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return;
  ::fsync(descriptor);
  ::close(descriptor);
}

/// Whether the names in `folder` are the descriptors of this process.
inline bool lists_descriptors(const path& folder) {
  std::error_code ignored;
  return std::filesystem::equivalent(folder, "/dev/fd", ignored);
}

inline bool is_open_for_writing(int descriptor) {
  const int flags = ::fcntl(descriptor, F_GETFL);
  return flags >= 0 && (flags & O_ACCMODE) != O_RDONLY;
}

#endif

}  // namespace geodismantle::detail::platform
