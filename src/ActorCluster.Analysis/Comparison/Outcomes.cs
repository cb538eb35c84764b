namespace ActorCluster.Analysis;

/// <summary>An outcome's values, and their Monte Carlo errors. NaN is missing.</summary>
public sealed record OutcomeValues(OutcomeKey Key, double[] Values, double[]? Errors = null, string? Region = null)
{
    /// <summary>Null unless it is of one or two systems.</summary>
    public SystemPair? Systems { get; init; }

    internal OutcomeValues In(StudyModel model) =>
        this with { Values = model.Pick(Values), Errors = Errors is null ? null : model.Pick(Errors) };
}

/// <summary>A metric at one cost. <paramref name="Cost"/> is null for a user's column.</summary>
public sealed record CurveValues(string Name, decimal? Cost, double[] Values);

/// <summary>What was measured, as columns with a value for each of a study's networks.</summary>
public sealed record Outcomes
{
    /// <summary>For a plain table, whose outcome is one of the model's own columns.</summary>
    public static Outcomes None { get; } = new();

    /// <summary>The length of each column.</summary>
    public int Networks { get; init; }

    public bool Simulated { get; init; }

    /// <summary>Each metric and domain, by the first method.</summary>
    public IReadOnlyList<OutcomeValues> Integrals { get; init; } = [];

    /// <summary>Each region of each integral, if the run had <c>--nodal</c>.</summary>
    public IReadOnlyList<OutcomeValues> Nodal { get; init; } = [];

    /// <summary>Each pair of systems' density, and each system's mean of the regional metrics, if the run had any.</summary>
    public IReadOnlyList<OutcomeValues> Systems { get; init; } = [];

    /// <summary>Each metric at each cost of its curve. Only permutations need them.</summary>
    public IReadOnlyList<CurveValues> Curves { get; init; } = [];

    /// <summary>What may mislead in how these columns came about.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The outcomes that are also columns, which a model may name instead.</summary>
    internal static (string Name, string Column)[] Strengths =>
        [(OutcomeKey.WeightedCost, CovariateTable.WeightedCostColumn), (OutcomeKey.Density, CovariateTable.DensityColumn)];

    internal static string SkippedStrength(string name, string column) =>
        $"{name} is skipped as an outcome, since the model has {column} as a covariate.";

    /// <summary>The outcomes of tests.csv in the model's rows, and a note for each that the model makes void.</summary>
    internal List<OutcomeValues> Whole(StudyModel study, List<string> notes)
    {
        var data = study.Model.Data;
        if (study.Options.Outcome is { } own)
        {
            return [new OutcomeValues(new OutcomeKey(own), data[own].ToNumbers())];
        }

        List<OutcomeValues> outcomes = [];
        foreach (var (name, column) in Strengths)
        {
            var values = data[column].ToNumbers();
            if (study.Model.Formula.Columns.Contains(column))
            {
                notes.Add(SkippedStrength(name, column));
            }
            else if (name == OutcomeKey.WeightedCost || Array.Exists(values, density => density < 1))
            {
                outcomes.Add(new OutcomeValues(new OutcomeKey(name), values));
            }
        }

        return [.. outcomes, .. Integrals.Select(integral => integral.In(study))];
    }

    /// <summary>The curves in the model's rows, or else the column that is tested.</summary>
    internal List<CurveValues> CurvesIn(StudyModel study) => study.Options.Outcome is { } own
        ? [new CurveValues(own, null, study.Model.Data[own].ToNumbers())]
        : [.. Curves.Select(point => point with { Values = study.Pick(point.Values) })];
}
