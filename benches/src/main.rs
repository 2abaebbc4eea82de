//! Prints the tables of `docs/performance.md`. Give section names to run only those.

mod compiling;
mod documents;
mod files;
mod growth;
mod making;
mod money;
mod orders;
mod shapes;
mod timing;
mod twins;

const SECTIONS: [(&str, fn()); 8] = [
    ("making", making::run),
    ("orders", orders::run),
    ("csv", files::run),
    ("money", money::run),
    ("compiling", compiling::run),
    ("shapes", shapes::run),
    ("growth", growth::run),
    ("memory", files::memory),
];

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let [command, job, size] = &arguments[..]
        && command == growth::CHILD
    {
        return growth::child(job, size.parse().expect("a size"));
    }
    if let Some(unknown) =
        arguments.iter().find(|name| SECTIONS.iter().all(|(known, _)| known != name))
    {
        eprintln!("`{unknown}` is none of {:?}", SECTIONS.map(|(name, _)| name));
        std::process::exit(2);
    }
    println!("| Work | Compared with | Ours | Theirs | Ratio |\n|---|---|---|---|---|");
    for (_, run) in SECTIONS
        .iter()
        .filter(|(name, _)| arguments.is_empty() || arguments.iter().any(|wanted| wanted == name))
    {
        run();
    }
}
