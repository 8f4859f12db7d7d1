"""All of Bhat's tables."""

from india_series.replication.bhat import adult_tables, child_tables, fertility_tables
from india_series.replication.bhat.bench import Bench
from india_series.replication.printed import Paper


def replicate(paper: Paper) -> None:
    bench = Bench(paper)
    for table in (
        adult_tables.table_1,
        adult_tables.widowhood_bias,
        child_tables.table_2,
        child_tables.table_3,
        child_tables.table_4,
        child_tables.life_expectancy,
        fertility_tables.table_5,
        fertility_tables.srs_fertility,
        fertility_tables.table_6,
        child_tables.female_adjustment,
        fertility_tables.table_7,
        adult_tables.table_a1,
        adult_tables.table_a2,
        adult_tables.table_a3,
        child_tables.table_a4,
    ):
        table(bench)
