using System.Collections.Concurrent;
using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>A model on several sites' sums. Its fits are those of all their rows together.</summary>
public sealed class SumsSample : Sample
{
    // Every edge of a sparse study could lack other sites.
    private const int MostPartialModels = 256;

    private readonly ImmutableArray<Site> sites;
    private readonly PooledModel model;
    private readonly IReadOnlyDictionary<string, string> references;
    private readonly ConcurrentDictionary<string, (PooledModel? Model, string? Reason)> partialModels = [];
    private ImmutableArray<Remark> choices = [];

    private SumsSample(
        ModelOptions options, string term, Formula formula, ImmutableArray<Site> sites,
        IReadOnlyDictionary<string, string> references)
        : base(options, term)
    {
        this.sites = sites;
        this.references = references;
        model = new PooledModel(formula, [.. sites.Select(site => site.Design)], NaturalOrder.Instance, references);
    }

    public override Formula Formula => model.Formula;

    public override int Rows => model.Rows;

    /// <summary>What any site has summed, with its sums at each.</summary>
    public Outcomes Outcomes
    {
        get
        {
            var lacking = new OutcomeSums(OutcomeSums.NoValue, []);
            var bySite = sites.Select(site => site.Sums.Outcomes.ToDictionary(each => each.Identity, each => each.Sums)).ToList();
            return new Outcomes(
                from identity in sites.SelectMany(site => site.Sums.Outcomes).Select(each => each.Identity).Distinct()
                let sums = bySite.Select(site => site.GetValueOrDefault(identity, lacking))
                select new Outcome(identity.Key, identity.Place, identity.Variant) { Sums = [.. sums] })
            {
                HasSeries = Holds(EqualNoise.SetColumn),
            };
        }
    }

    internal override IReadOnlyDictionary<string, string> References => model.References;

    internal override string? EffectMeaning => model.Describe(Term);

    internal override IEnumerable<string> Warnings => model.Warnings();

    internal override ImmutableArray<Remark> Choices => choices;

    public override string? MotionColumn => Options.Motion is { } column && Varies(column) ? column : null;

    /// <param name="sites">Their models agree.</param>
    /// <exception cref="ModelException">The pooled rows could not fit the model.</exception>
    public static SumsSample Of(IReadOnlyList<(string Name, SiteSums Sums)> sites)
    {
        var model = new SumsModel(sites[0].Sums.Model);
        var (sums, joins) = SummedLevels.Join([.. sites.Select(site => site.Sums)], model.Options);
        var numbers = sums[0].Designs[0].Variables.Where(variable => variable.Levels.IsEmpty).Select(variable => variable.Name);
        var (formula, centring) = Centring.Apply(model.Formula, model.Options, numbers.Contains);
        ImmutableArray<Site> named = [.. sites.Select((site, index) => new Site(index, site.Name, OwnSets(sums[index], index)))];
        return new SumsSample(model.Options, model.Term, formula, named, model.Options.References)
        {
            choices = [.. joins, .. centring],
        };
    }

    /// <summary>The edges and the systems' mean edges, as outcomes.</summary>
    /// <param name="edges">For each site in its order, every pair's sums.</param>
    public EdgeOutcomes Edges(IEnumerable<IEnumerable<EdgeSums>> edges)
    {
        var together = edges.Aggregate(
            Enumerable.Repeat(ImmutableArray<EdgeSums>.Empty, int.MaxValue), (all, site) => all.Zip(site, (a, b) => a.Add(b)));
        var key = new OutcomeKey(OutcomeKey.MeanEdge);
        return new EdgeOutcomes(
            together.Select((edge, pair) => new Outcome(key, new Place(Edge: pair))
            {
                Sums = [.. edge.Select(site => site.Sums)],
                Presence = edge.Sum(site => site.Presence),
            }),
            [.. Outcomes.All.Where(outcome => outcome.Key == key)]);
    }

    internal static bool IsDensity(Outcome outcome) => outcome is { Key.Name: OutcomeKey.Density, Place.Kind: PlaceKind.Whole };

    internal override bool Varies(string column)
    {
        if (!Holds(column))
        {
            return false;
        }

        var constants = sites.SelectMany(site => site.Design.Constants(Formula.Parse($"`{column}`"))).ToList();
        return constants.Count < sites.Length || constants.Distinct().Count() > 1;
    }

    internal override NoiseSets? NoiseSets() => !Holds(EqualNoise.SetColumn) ? null : new NoiseSets(
        sites.Sum(site => site.Design.CountLevels(EqualNoise.SetColumn).Count()),
        [.. Formula.Columns.Where(column => column == SumsModel.SiteColumnOf(Options, Formula)
            || sites.All(site => site.Design.Constants(Formula).Any(constant => constant.Column == column)))]);

    internal override IEnumerable<(string Level, int Rows)> Levels(string term) => model.Levels(term);

    internal override IEnumerable<Outcome> Choose(IEnumerable<Outcome> outcomes) => outcomes.Where(outcome =>
        IsDensity(outcome) ? sites.Any(site => site.Sums.LacksEdges) : outcome.Key.Name != OutcomeKey.MeanEdge);

    internal override FittedOutcome Fit(Outcome outcome)
    {
        var (own, reason) = ModelOf(outcome);
        ModelFit? fit = null;
        own?.TryFit(SumsOf(outcome), out fit, out reason);
        var without = sites.Where(site => site.In(outcome).Design == OutcomeSums.Withheld).Select(site => site.Name);
        return new FittedOutcome(this, outcome, fit, reason, DesignsOf(outcome).Sum(design => design.CountRows()), [.. without]);
    }

    internal override Totals Total(Outcome outcome)
    {
        if (ModelOf(outcome).Model is not { } own)
        {
            return new Totals(0, double.NaN, 0, []);
        }

        var sums = SumsOf(outcome);
        var (rows, sum, squares) = own.Total(sums);
        return new Totals(rows, sum / rows, Math.Max(0, squares - (sum * sum / rows)), [.. own.TotalsByLevel(Term, sums)]);
    }

    internal override Sample With(Formula formula, bool permuted = false) =>
        new SumsSample(Options, Term, formula, sites, Within(formula, references));

    internal override IEnumerable<SiteSample> Sites() => sites.Select(site => new SiteSample(site.Name, shared =>
    {
        var reduced = new ReducedModel(Formula, Term, site.Design.Constants(Formula));
        return (new SumsSample(Options, Term, reduced.Formula, [site], reduced.Keep(shared)), reduced);
    }));

    internal override Findings Describe(Findings findings, IReadOnlyList<FittedOutcome> fits, int networks) => findings with
    {
        RowsMissing = sites.Sum(site => site.Sums.Counts.Incomplete),
        RowsFiltered = sites.Sum(site => site.Sums.Counts.Filtered),
        Remarks = [.. findings.Remarks, .. Remarks()],
    };

    // Each site numbers its sets of equal noise from one, and no two sites share any.
    private static SiteSums OwnSets(SiteSums site, int number)
    {
        SummedVariable Rename(SummedVariable variable) => variable.Name != EqualNoise.SetColumn ? variable
            : variable with { Levels = [.. variable.Levels.Select(level => $"{level} of site {number + 1}")] };
        var designs = site.Designs.Select(design => design with { Variables = [.. design.Variables.Select(Rename)] });
        return site with { Designs = [.. designs] };
    }

    private IEnumerable<Remark> Remarks() =>
    [
        .. from site in sites
           let count = site.Sums.Outcomes.Count(each => each is { Sums.Design: OutcomeSums.Withheld, Variant: Variant.Plain })
           where count > 0
           select new OutcomesWithheld(site.Name, count),
        .. from same in sites.Where(site => site.Sums.Site is not null).GroupBy(site => site.Sums.Site!, site => site.Name)
           where same.Count() > 1
           select new SameSite(same.Key, [.. same]),
        .. from grouping in sites.Select(site => site.Design.Unnamed).OfType<string>().Distinct()
           select new GroupsAtOneSite(grouping),
        .. from site in sites
           where !site.Holds(EqualNoise.SetColumn) && sites.Any(other => other.Holds(EqualNoise.SetColumn))
           select new SiteWithoutEqualNoise(site.Name),
        .. model.HasRobustTest ? [] : new[] { new NoRobustTest(sites.Any(site => site.Design.Sandwiches is null)) },
        .. sites.Sum(site => site.Sums.Counts.Failed) is > 0 and int failed ? new[] { new NetworksFailed(failed) } : [],
    ];

    private bool Holds(string column) => sites.All(site => site.Holds(column));

    private IReadOnlyList<double>[] SumsOf(Outcome outcome) =>
        [.. sites.Select(site => site.In(outcome)).Where(own => own.Design >= 0).Select(IReadOnlyList<double> (own) => own.Sums)];

    private List<DesignSums> DesignsOf(Outcome outcome) =>
        [.. sites.Where(site => site.In(outcome).Design >= 0).Select(site => site.Sums.Designs[site.In(outcome).Design])];

    /// <summary>The model on the rows in which an outcome has a value, or else why there is none.</summary>
    private (PooledModel? Model, string? Reason) ModelOf(Outcome outcome)
    {
        if (sites.All(site => site.In(outcome).Design == 0))
        {
            return (model, null);
        }

        string key = string.Join(' ', sites.Select(site => site.In(outcome).Design));
        return partialModels.Count < MostPartialModels || partialModels.ContainsKey(key)
            ? partialModels.GetOrAdd(key, _ => Build(DesignsOf(outcome)))
            : Build(DesignsOf(outcome));
    }

    private (PooledModel? Model, string? Reason) Build(List<DesignSums> designs)
    {
        try
        {
            return designs.Count == 0
                ? (null, "There are no sums of it.")
                : (new PooledModel(Formula, designs, NaturalOrder.Instance, references), null);
        }
        catch (ModelException error)
        {
            return (null, error.Message);
        }
    }

    private sealed record Site(int Index, string Name, SiteSums Sums)
    {
        /// <summary>That of all its rows.</summary>
        public DesignSums Design => Sums.Designs[0];

        public bool Holds(string column) => Design.Variables.Any(variable => variable.Name == column);

        public OutcomeSums In(Outcome outcome) => outcome.Sums[Index];
    }
}
