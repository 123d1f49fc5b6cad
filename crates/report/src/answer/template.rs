//! Sentences for the page's script.

/// Some sentences, each under its key and with its placeholders left in, as in
/// `templates![lang: choice.rough, choice.apart (apart)]`.
macro_rules! templates {
    ($lang:ident: $($topic:ident.$key:ident $(($($name:ident),*))?),* $(,)?) => {
        vec![$((
            stringify!($key),
            String::from(say!($lang, $topic.$key $($(, $name = concat!("{", stringify!($name), "}"))*)?)),
        )),*]
    };
}

pub(crate) use templates;
