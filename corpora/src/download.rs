//! Downloading an original, unpacking it and checking its hash.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use crate::http::{Patience, receive};
use crate::proxy::ProxySettings;
use crate::{CorporaError, Original, sha256_hex};

/// What an archive's headers and a server's error page may add to the original's size.
const SLACK: u64 = 64 << 10;

/// A mirror holds each file under the last part of its published address.
pub(crate) fn address(original: &Original, mirror: Option<&str>) -> String {
    match (mirror, original.url.rsplit_once('/')) {
        (Some(base), Some((_, file))) => format!("{}/{file}", base.trim().trim_end_matches('/')),
        _ => original.url.to_owned(),
    }
}

/// The original's bytes, checked against its hash.
pub(crate) fn get(
    url: &str,
    original: &Original,
    patience: Patience,
    proxies: &ProxySettings,
) -> Result<Vec<u8>, CorporaError> {
    let limit = original.bytes + SLACK;
    receive(url, limit, patience, proxies)
        .and_then(|body| if url.ends_with(".zip") { unzip(&body, original) } else { Ok(body) })
        .and_then(|bytes| check(bytes, original))
        .map_err(|reason| CorporaError::Download { url: without_login(url), reason })
}

fn unzip(archive: &[u8], original: &Original) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let mut unpack = || -> io::Result<()> {
        let mut archive = ZipArchive::new(Cursor::new(archive))?;
        for index in 0..archive.len() {
            let entry = archive.by_index(index)?;
            // Chosen by size, as the hash decides and an archive may keep it under any path.
            if entry.size() == original.bytes {
                return entry.take(original.bytes).read_to_end(&mut bytes).map(drop);
            }
        }
        Err(io::Error::other(format!("it holds no file of {} bytes", original.bytes)))
    };
    unpack().map_err(|error| format!("the archive cannot be unpacked: {error}"))?;
    Ok(bytes)
}

fn check(bytes: Vec<u8>, original: &Original) -> Result<Vec<u8>, String> {
    if original.is(&bytes) {
        Ok(bytes)
    } else if bytes.len() as u64 == original.bytes {
        Err(format!("its SHA-256 is {}, not {}", sha256_hex(&bytes), original.sha256))
    } else {
        Err(format!("it has {} bytes, not {}", bytes.len(), original.bytes))
    }
}

/// A mirror's address may hold a password, and messages end up in logs.
fn without_login(url: &str) -> String {
    let Some((scheme, rest)) = url.split_once("://") else { return url.to_owned() };
    let authority = rest.split('/').next().unwrap_or_default();
    format!("{scheme}://{}", &rest[authority.rfind('@').map_or(0, |at| at + 1)..])
}
