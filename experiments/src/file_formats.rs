//! Other programs' compressed files, which users may take ours for, or hand to us.

use std::path::Path;

use codecs::{Spec, unix_z};

pub(crate) struct FileFormat {
    /// As in "it is a gzip file".
    pub(crate) name: &'static str,
    extensions: &'static [&'static str],
    /// Empty if its files start with nothing fixed.
    magic: &'static [u8],
    /// The codec whose bare stream is such a file, if there is one.
    pub(crate) codec: Option<&'static str>,
    /// The command that decompresses it.
    pub(crate) command: &'static str,
}

const fn format(
    name: &'static str,
    extensions: &'static [&'static str],
    magic: &'static [u8],
    codec: Option<&'static str>,
    command: &'static str,
) -> FileFormat {
    FileFormat { name, extensions, magic, codec, command }
}

const FORMATS: &[FileFormat] = &[
    format("a .Z file", &["z", "taz"], &unix_z::MAGIC, Some("unix-z"), "compress -d"),
    format("a gzip file", &["gz", "tgz"], b"\x1F\x8B", None, "gzip -d"),
    format("a zstd file", &["zst", "zstd"], b"\x28\xB5\x2F\xFD", Some("zstd"), "zstd -d"),
    format("an xz file", &["xz", "txz"], b"\xFD7zXZ\0", Some("xz"), "xz -d"),
    format("a bzip2 file", &["bz2", "tbz2"], b"BZh", Some("bzip2"), "bzip2 -d"),
    format("a Brotli file", &["br"], b"", Some("brotli"), "brotli -d"),
    format("an LZ4 frame", &["lz4"], b"\x04\x22\x4D\x18", None, "lz4 -d"),
    format("an LZ4 file in the legacy format", &[], b"\x02\x21\x4C\x18", None, "lz4 -d"),
    // The second byte gives the level, and makes the two a multiple of 31.
    format("a zlib stream", &["zz", "zlib"], b"\x78\x9C", None, "pigz -dz"),
    format("a zlib stream", &[], b"\x78\x01", None, "pigz -dz"),
    format("a zlib stream", &[], b"\x78\x5E", None, "pigz -dz"),
    format("a zlib stream", &[], b"\x78\xDA", None, "pigz -dz"),
    format("an .lzma file", &["lzma"], b"\x5D\0\0", None, "xz -d --format=lzma"),
    format("an lzip file", &["lz"], b"LZIP", None, "lzip -d"),
    format("an lzop file", &["lzo"], b"\x89LZO\0", None, "lzop -d"),
    format("a framed Snappy stream", &["sz"], b"\xFF\x06\0\0sN", None, "snzip -d"),
    format("a file of pack", &[], b"\x1F\x1E", None, "gzip -d"),
    format("a RAR archive", &["rar"], b"Rar!\x1A\x07", None, "unrar x"),
    format("a zip archive", &["zip"], b"PK\x03\x04", None, "unzip"),
    format("a 7z archive", &["7z"], b"7z\xBC\xAF\x27\x1C", None, "7z x"),
];

/// No magic number is longer.
pub(crate) const MAGIC_LEN: u64 = 6;

impl FileFormat {
    /// The format of a file that begins with `start`.
    pub(crate) fn of_contents(start: &[u8]) -> Option<&'static Self> {
        FORMATS.iter().find(|format| !format.magic.is_empty() && start.starts_with(format.magic))
    }

    /// The format that a file's name promises.
    pub(crate) fn of_name(path: &Path) -> Option<&'static Self> {
        let extension = path.extension()?.to_str()?.to_ascii_lowercase();
        FORMATS.iter().find(|format| format.extensions.contains(&extension.as_str()))
    }

    pub(crate) fn is_bare_stream_of(&self, spec: &Spec) -> bool {
        self.codec == Some(spec.family().name())
    }
}
