//! The files that give away a generator whose rules are not known.
//!
//! A link that looks dead may work on such a site, so nothing is rewritten there on a finding.

/// A file or a folder that only one generator's projects have.
#[derive(Debug)]
pub struct Sign {
    pub generator: &'static str,
    /// Any one of these paths will do.
    pub paths: &'static [&'static str],
    /// What the file must have in it, if its name is not enough.
    pub text: &'static str,
}

pub const SIGNS: &[Sign] = &[
    sign("Sphinx", &["conf.py"], "extensions"),
    sign("Jupyter Book", &["_toc.yml", "myst.yml"], ""),
    sign(
        "Astro",
        &["astro.config.mjs", "astro.config.ts", "astro.config.mts", "astro.config.js"],
        "",
    ),
    sign("Hexo", &["package.json"], "\"hexo\""),
    sign("Nextra", &["package.json"], "\"nextra\""),
    sign("Fumadocs", &["package.json"], "\"fumadocs-"),
    sign("Nuxt Content", &["package.json"], "\"@nuxt/content\""),
    sign("Docus", &["package.json"], "\"docus\""),
    sign("Eleventy", &["package.json"], "\"@11ty/eleventy\""),
    sign(
        "Eleventy",
        &["eleventy.config.js", "eleventy.config.mjs", "eleventy.config.cjs", ".eleventy.js"],
        "",
    ),
    sign("Next.js", &["next.config.js", "next.config.mjs", "next.config.ts"], ""),
    sign("Nuxt", &["nuxt.config.ts", "nuxt.config.js", "content.config.ts"], ""),
    sign("Gatsby", &["gatsby-config.js", "gatsby-config.ts", "gatsby-config.mjs"], ""),
    sign("Mintlify", &["docs.json", "mint.json"], "navigation"),
    sign("VuePress", &[".vuepress"], ""),
    sign("Rspress", &["rspress.config.ts", "rspress.config.js", "rspress.config.mjs"], ""),
    sign("GitBook", &[".gitbook.yaml", ".gitbook.yml", ".gitbook", "book.json"], ""),
    sign("Docsify", &["index.html"], "$docsify"),
    sign("Zola", &["zola.toml", "config.toml"], "base_url"),
    sign("DocFX", &["docfx.json", ".openpublishing.publish.config.json"], ""),
    sign("Quartz", &["quartz.config.ts"], ""),
    sign("a wiki", &["_Sidebar.md", "_Footer.md", "_sidebar.md"], ""),
    sign("a wiki", &[".git/config"], ".wiki.git"),
    sign("MDN", &["_redirects.txt"], ""),
    sign("Logseq", &["logseq/config.edn"], ""),
    sign("Dendron", &["dendron.yml"], ""),
    sign("Pelican", &["pelicanconf.py"], ""),
    sign("Doxygen", &["Doxyfile"], "USE_MDFILE_AS_MAINPAGE = "),
    sign("Documenter", &["make.jl"], "makedocs"),
    sign("Retype", &["retype.yml"], ""),
];

const fn sign(generator: &'static str, paths: &'static [&'static str], text: &'static str) -> Sign {
    Sign { generator, paths, text }
}
