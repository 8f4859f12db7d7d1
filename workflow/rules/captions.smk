from india_series.home import PACKAGE


def captioned(path, caption, category, subcategory=None):
    """A result that `snakemake --report` shows."""
    return report(
        path,
        caption=str(PACKAGE / f"publish/figures/captions/{caption}.rst"),
        category=category,
        subcategory=subcategory,
        labels={"name": caption.replace("_", " ")},
    )


def drawn(folder, names, category, subcategory=None):
    """Each figure's two files."""
    return [
        path
        for name in names
        for path in (
            captioned(f"{folder}/{name}.svg", name, category, subcategory),
            f"{folder}/{name}.png",
        )
    ]
