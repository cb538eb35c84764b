using MathNet.Numerics.Distributions;

namespace ActorCluster.Statistics.Simulation;

/// <summary>
/// A kind of study, with a way to draw outcomes for it. Its term of interest is the formula's first, unless named.
/// </summary>
/// <param name="Name">What it is.</param>
/// <param name="Formula">The model that a user would write.</param>
/// <param name="Data">Its rows, in which <c>x</c> is what an effect multiplies.</param>
/// <param name="Noise">Draws one outcome on which the term has no mean effect.</param>
internal sealed record SimulatedDesign(string Name, string Formula, DataFrame Data, Func<Random, double[]> Noise)
{
    public string Term { get; init; } = Statistics.Formula.Parse(Formula).FindTerm(null);

    public SiteColumns Roles => new("subject", IfPresent("site")) { Family = IfPresent("family") };

    public LinearModel Model => field ??= new(Statistics.Formula.Parse(Formula), Data) { Roles = Roles };

    public static SimulatedDesign TwoGroups(int few, int many, double spread = 1, bool skewed = false)
    {
        var data = Rows(few + many, ("subject", row => row), ("x", row => row < few ? 1 : 0));
        string name = $"{few} against {many}{(spread == 1 ? "" : $", the few {spread} times as spread")}";
        return new(name + (skewed ? ", log-normal" : ""), "factor(x)", data, random =>
            [.. Draw(random, data.Rows).Select((value, row) => (skewed ? Math.Exp(value) : value) * (row < few ? spread : 1))]);
    }

    /// <summary>Where <paramref name="own"/> is not 0, each subject has its own effect of each condition.</summary>
    public static SimulatedDesign Conditions(int subjects, int conditions, int runs = 1, double own = 0)
    {
        var data = Rows(
            subjects * conditions * runs, ("subject", row => row / (conditions * runs)), ("x", row => row % conditions));
        string name = $"{subjects} subjects in {conditions} conditions{(runs > 1 ? $", {runs} runs of each" : "")}";
        return new(name, "factor(x) + (1|subject)", data, random => Mix(data, random, ("subject", 1), ("subject:x", own)));
    }

    public static SimulatedDesign OwnSlopes()
    {
        var data = Rows(18 * 6, ("subject", row => row / 6), ("x", row => row % 6));
        return new("18 subjects with slopes of their own", "x + (1|subject)", data, random =>
        {
            double[] slopes = Draw(random, 18), values = Mix(data, random, ("subject", 1));
            return [.. values.Select((value, row) => value + (0.3 * slopes[row / 6] * (row % 6)))];
        });
    }

    public static SimulatedDesign TwoFactors()
    {
        var data = Rows(24 * 8, ("subject", row => row / 8), ("x", row => row % 2), ("other", row => row / 2 % 4));
        return new("24 subjects under two factors", "factor(x) * factor(other) + (1|subject)", data, random =>
            Mix(data, random, ("subject", 1), ("subject:x", 1), ("subject:other", 0.7)));
    }

    public static SimulatedDesign Families()
    {
        var data = Rows(
            30 * 4, ("family", row => row / 4), ("subject", row => row / 2), ("x", row => row < 40 ? 1 : 0),
            ("visit", row => row % 2));
        return new("A trial in 30 families", "factor(x) * factor(visit) + (1|family) + (1|subject)", data, random =>
            Mix(data, random, ("family", 1), ("subject", 1), ("family:visit", 1)))
        {
            Term = "x:visit",
        };
    }

    public static SimulatedDesign AgeOverTwoVisits()
    {
        var starts = Draw(new Random(1), 40);
        var data = Rows(80, ("subject", row => row / 2), ("x", row => 60 + (10 * starts[row / 2]) + (row % 2)));
        return new("Age over two visits", "x + (1|subject)", data, random => Mix(data, random, ("subject", 1)));
    }

    /// <summary>
    /// Sites of 12 to 69 differ in mean, spread, age and share of patients. Patients are the fewer and vary more.
    /// </summary>
    public static SimulatedDesign UnequalSites(int count = 20)
    {
        int[] sites = [.. Enumerable.Range(0, count).SelectMany(site => Enumerable.Repeat(site, 12 + (3 * site)))];
        var ages = Draw(new Random(1), sites.Length);
        int Patient(int row) => row % (2 + (sites[row] % 3)) == 0 ? 1 : 0;
        var data = Rows(
            sites.Length, ("site", row => sites[row]), ("subject", row => row), ("x", row => Patient(row)),
            ("age", row => ages[row] + (sites[row] % 5)));
        return new($"{count} unequal sites", "factor(x) + age + (1|site)", data, random =>
        {
            double[] means = Draw(random, count), values = Draw(random, sites.Length);
            return [.. values.Select((value, row) =>
                means[sites[row]] + (value * (0.5 + (0.3 * (sites[row] % 4))) * (1 + Patient(row))))];
        });
    }

    public static double[] Draw(Random random, int count) => [.. Normal.Samples(random, 0, 1).Take(count)];

    private string? IfPresent(string name) => Data.Columns.FirstOrDefault(column => column.Name == name)?.Name;

    private static DataFrame Rows(int count, params (string Name, Func<int, double> Value)[] columns) => new(
        count,
        columns.Select(column => DataColumn.FromNumbers(column.Name, Enumerable.Range(0, count).Select(column.Value))),
        StringComparer.Ordinal);

    // Unit noise, plus an effect for each level of some groupings.
    private static double[] Mix(DataFrame data, Random random, params (string Grouping, double Sd)[] sources)
    {
        var values = Draw(random, data.Rows);
        foreach (var (columns, sd) in sources)
        {
            var grouping = Grouping.Of(columns.Split(':'), data, [.. Enumerable.Range(0, data.Rows)]);
            var effects = Draw(random, grouping.Levels);
            Vectors.AddScaled(values, sd, Array.ConvertAll(grouping.Codes, code => effects[code]));
        }

        return values;
    }
}
