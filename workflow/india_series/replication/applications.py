"""The companion papers' methods on India's own tables, and the data of their figures."""

from india_series.pipeline.jobs import Job
from india_series.pipeline.tables import write_parquet
from india_series.replication import hill_widowhood, lahiri, saikia
from india_series.replication.bhat.child_tables import child_mortality_trend
from india_series.replication.default_chain import default_chain
from india_series.replication.printed import read_paper

_REMARRIAGE_CAVEAT = (
    "The method reads remarriage as survival, and shows no gain from the census of 2001 to 2011's."
)


def run(job: Job) -> None:
    chain = default_chain("main")
    write_parquet(
        saikia.widowhood_trends(chain),
        job.output("widowhood_trends"),
        units={"e20": "years", "e0": "years"},
        sources=["Saikia, Singh and Ram", "census/marital_status.csv", "nfhs/remarriage.csv"],
        caveat=_REMARRIAGE_CAVEAT,
    )
    write_parquet(
        saikia.srs_adult_mortality(chain),
        job.output("srs_adult_mortality"),
        units={"e20": "years", "q15_to_60": "probability"},
        sources=["srs/srs_life_tables.csv"],
    )
    write_parquet(
        child_mortality_trend(read_paper("bhat-1998")["table_2"], chain),
        job.output("child_mortality_trend"),
        units={"q5": "probability"},
        sources=["Bhat (1998), table 2", "srs/srs_annual.csv", "stand_ins/srs_child_rates.csv"],
    )
    write_parquet(
        hill_widowhood.by_census(chain),
        job.output("hill_widowhood"),
        units={"survivorship": "probability", "e5": "years", "survivors": "per birth"},
        sources=["census/marital_status.csv", "srs/srs_life_tables.csv"],
        caveat="Remarriage passes for survival, above all in the estimates for women.",
    )
    write_parquet(
        lahiri.survival_ratios(read_paper("lahiri-2004")),
        job.output("survival_ratios"),
        units={"value": "a ratio, but years for level_e0 and life_expectancy"},
        sources=["Lahiri (2004), tables 1 and 3", "census/census_age.csv"],
    )
