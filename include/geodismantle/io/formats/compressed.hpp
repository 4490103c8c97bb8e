// gzip and xz, through zlib and liblzma.
#pragma once

#include <lzma.h>
#include <zlib.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <string>
#include <vector>

#include "geodismantle/io/text/input_text.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// Takes over the bytes of a file, and gives them back unpacked. A file that grows 200-fold and
/// past 256 MiB is refused at that point, long before the general limit.
class unpacker {
 public:
  unpacker(input_text& file, std::uint64_t max_bytes)
      : file_(&file), packed_(file.bytes.begin(), file.bytes.end()) {
    limit_ = std::min(max_bytes, std::max<std::uint64_t>(200 * packed_.size(), 256U << 20U));
    file.packed_size = packed_.size();
    file.bytes.clear();
  }

  void unpack_gzip() {
    z_stream stream{};
    if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, decltype(&inflateEnd)> guard(&stream, inflateEnd);
    stream.next_in = packed_.data();
    const auto unread = [&] { return packed_.data() + packed_.size() - stream.next_in; };
    for (;;) {
      stream.avail_in = static_cast<uInt>(std::min<std::ptrdiff_t>(unread(), 1 << 30));
      stream.next_out = block_.data();
      stream.avail_out = static_cast<uInt>(block_.size());
      const int status = inflate(&stream, Z_NO_FLUSH);
      keep(stream.avail_out);
      if (status == Z_OK) continue;
      if (status != Z_STREAM_END) fail("gzip");
      if (std::all_of(stream.next_in, stream.next_in + unread(), [](auto c) { return c == 0; })) {
        break;
      }
      inflateReset(&stream);  // Another member follows.
    }
  }

  void unpack_xz() {
    lzma_stream stream{};
    if (lzma_stream_decoder(&stream, max_xz_memory, LZMA_CONCATENATED) != LZMA_OK) {
      throw std::bad_alloc();
    }
    const std::unique_ptr<lzma_stream, decltype(&lzma_end)> guard(&stream, lzma_end);
    stream.next_in = packed_.data();
    stream.avail_in = packed_.size();
    for (lzma_ret status = LZMA_OK; status != LZMA_STREAM_END;) {
      stream.next_out = block_.data();
      stream.avail_out = block_.size();
      status = lzma_code(&stream, LZMA_FINISH);
      keep(stream.avail_out);
      if (status == LZMA_MEM_ERROR) throw std::bad_alloc();
      if (status == LZMA_MEMLIMIT_ERROR) {
        file_->fail(
            format_text("the xz data needs {} MiB of memory, and the limit is {}; unpack it first",
                        lzma_memusage(&stream) >> 20U, max_xz_memory >> 20U));
      }
      if (status != LZMA_OK && status != LZMA_STREAM_END) fail("xz");
    }
  }

 private:
  static constexpr std::uint64_t max_xz_memory = 1U << 30U;

  void keep(std::size_t unused) {
    const std::size_t count = block_.size() - unused;
    const std::size_t size = file_->bytes.size();
    file_->require_size(size + count, limit_);
    file_->bytes.resize(size + count);
    std::copy_n(block_.data(), count, file_->bytes.data() + size);
  }

  [[noreturn]] void fail(const char* kind) const {
    file_->fail(file_->end(), format_text("the {} data is damaged or cut short", kind));
  }

  input_text* file_;
  std::vector<unsigned char> packed_;
  std::vector<unsigned char> block_ = std::vector<unsigned char>(std::size_t{1} << 16U);
  std::uint64_t limit_ = 0;
};

}  // namespace geodismantle::detail
