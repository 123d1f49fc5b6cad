//! Which proxy a download goes through. The environment variables are read as curl reads them.

use std::collections::HashMap;
use std::net::IpAddr;

use ureq::http::Uri;
use ureq::{Proxy, ProxyProtocol};

const VARIABLES: [&str; 4] = ["http_proxy", "https_proxy", "all_proxy", "no_proxy"];

/// The proxy variables that are set, by their names as the user wrote them.
#[derive(Clone, Default)]
pub(crate) struct ProxySettings(pub(crate) HashMap<String, String>);

/// The values may hold passwords.
impl std::fmt::Debug for ProxySettings {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_set().entries(self.0.keys()).finish()
    }
}

impl ProxySettings {
    pub(crate) fn from_environment() -> Self {
        let names = VARIABLES.into_iter().flat_map(|name| [name.to_owned(), name.to_uppercase()]);
        let with_value = |name: String| {
            let value = std::env::var_os(&name)?.to_string_lossy().into_owned();
            Some((name, value))
        };
        Self(names.filter_map(with_value).collect())
    }

    /// A variable's name and value. Lower case wins, and an empty variable counts as unset.
    fn get(&self, name: &str) -> Option<(&str, &str)> {
        [name.to_owned(), name.to_uppercase()].iter().find_map(|name| {
            let (name, value) = self.0.get_key_value(name)?;
            Some((name.as_str(), value.trim())).filter(|(_, value)| !value.is_empty())
        })
    }

    /// The proxy for `url`, with the variable that names it. A proxy that cannot be used is an
    /// error, since the user may rely on it for privacy.
    pub(crate) fn choose(&self, url: &Uri) -> Result<Option<(&str, Proxy)>, String> {
        let host = url.host().unwrap_or_default().trim_matches(['[', ']']).to_ascii_lowercase();
        let own = if url.scheme_str() == Some("https") { "https_proxy" } else { "http_proxy" };
        let Some((variable, address)) = self.get(own).or_else(|| self.get("all_proxy")) else {
            return Ok(None);
        };
        let (_, exceptions) = self.get("no_proxy").unwrap_or_default();
        if exceptions.split([',', ' ']).any(|exception| covers(exception, &host)) {
            return Ok(None);
        }
        let proxy = Proxy::new(address).map_err(|_| {
            format!("{variable} is not the address of an HTTP, HTTPS or SOCKS proxy")
        })?;
        // A web proxy would take a mirror on this machine for one on its own. With a SOCKS tunnel,
        // such as ssh makes, that is often what the user wants.
        let is_local = host == "localhost" || host == "127.0.0.1" || host == "::1";
        Ok((!(is_local && is_web_proxy(&proxy))).then_some((variable, proxy)))
    }
}

pub(crate) fn is_web_proxy(proxy: &Proxy) -> bool {
    matches!(proxy.protocol(), ProxyProtocol::Http | ProxyProtocol::Https)
}

/// Whether an entry of `NO_PROXY` covers `host`: `*`, a domain that it is in, or its network.
fn covers(exception: &str, host: &str) -> bool {
    let exception = exception.to_ascii_lowercase();
    if let Some((network, bits)) = exception.split_once('/') {
        let (network, host, width): (u128, u128, u32) = match (network.parse(), host.parse()) {
            (Ok(IpAddr::V4(a)), Ok(IpAddr::V4(b))) => (a.to_bits().into(), b.to_bits().into(), 32),
            (Ok(IpAddr::V6(a)), Ok(IpAddr::V6(b))) => (a.to_bits(), b.to_bits(), 128),
            _ => return false,
        };
        let free_bits = bits.parse().ok().and_then(|bits| width.checked_sub(bits));
        return free_bits.is_some_and(|free_bits| (network ^ host).unbounded_shr(free_bits) == 0);
    }
    let domain = exception.trim_start_matches('*').trim_matches(['.', '[', ']']);
    let is_in_domain = host.strip_suffix(domain).is_some_and(|s| s.is_empty() || s.ends_with('.'));
    exception == "*" || (!domain.is_empty() && is_in_domain)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Nothing is sent to these addresses.
    fn chosen(variables: &[(&str, &str)], url: &str) -> Result<Option<String>, String> {
        let variables = variables.iter().map(|&(name, value)| (name.into(), value.into()));
        let settings = ProxySettings(variables.collect());
        Ok(settings.choose(&url.parse().unwrap())?.map(|(variable, _)| variable.to_owned()))
    }

    #[test]
    fn the_scheme_chooses_the_variable() {
        let set = |names: &[&str], url| {
            let variables: Vec<_> = names.iter().map(|&name| (name, "proxy.test:3128")).collect();
            chosen(&variables, url).unwrap().unwrap_or_default()
        };
        assert_eq!(set(&["HTTPS_PROXY"], "http://a.test"), "");
        assert_eq!(set(&["http_proxy"], "https://a.test"), "");
        assert_eq!(set(&["HTTPS_PROXY", "ALL_PROXY"], "https://a.test"), "HTTPS_PROXY");
        assert_eq!(set(&["HTTPS_PROXY", "ALL_PROXY"], "http://a.test"), "ALL_PROXY");
        assert_eq!(set(&["HTTP_PROXY", "http_proxy"], "http://a.test"), "http_proxy");
        assert_eq!(set(&["http_proxy"], "http://localhost:8000"), "");
        assert_eq!(chosen(&[("https_proxy", " ")], "https://a.test"), Ok(None));
    }

    #[test]
    fn no_proxy_covers_domains_and_networks() {
        for (exceptions, host, is_covered) in [
            ("*", "a.test", true),
            ("b.test, A.test", "files.a.test", true),
            (".a.test", "a.test", true),
            ("a.test", "data.test", false),
            (",", "a.test", false),
            ("192.0.2.0/24", "192.0.2.7", true),
            ("192.0.2.0/30", "192.0.2.7", false),
            ("192.0.2.0/33", "192.0.2.0", false),
            ("2001:db8::/32", "[2001:db8::1]", true),
        ] {
            let variables = [("ALL_PROXY", "socks5://proxy.test"), ("NO_PROXY", exceptions)];
            let proxy = chosen(&variables, &format!("https://{host}/")).unwrap();
            assert_eq!(proxy.is_none(), is_covered, "{exceptions} and {host}");
        }
    }

    #[test]
    fn a_proxy_that_cannot_be_used_is_refused_without_its_password() {
        let refusal = chosen(&[("ALL_PROXY", "ftp://me:secret@proxy.test")], "https://a.test");
        assert_eq!(
            refusal.unwrap_err(),
            "ALL_PROXY is not the address of an HTTP, HTTPS or SOCKS proxy"
        );
    }
}
