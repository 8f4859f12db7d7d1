"""What is checked before any job starts. Nothing here writes."""

from india_series.settings.config import Settings


def check_inputs(settings: Settings) -> None:
    from india_series.readers.records import Records  # numpy, which an idle run never needs

    records = Records(settings.inputs)
    for table, entries in settings.inputs.items():
        if entries:
            records.table(table)
