using System.Globalization;

namespace ActorCluster.Statistics.Tests;

public sealed class AgreementWithRTests
{
    private static readonly string[] Models =
    [
        "condition + (1|subject)",
        "group + (1|subject)",
        "group * condition + age + (1|site/subject)",
        "condition * center(age) + motion + (1|subject) + (1|rater)",
        "group * age + (1|subject)",
        "group * time + (time|subject)",
        "group + time + (time||subject) + (1|site)",
        "group * half + (half|subject)",
        "half + group + (1|subject/half)",
        "group * half * site + (1|subject)",
        "group/condition + (1|subject)",
        "motion + group:half + (1|subject)",
        "motion + group:motion + half + (1|subject)",
        "site/group/half + (1|subject)",
        "group * half * motion + (1|subject)",
        "condition + group:age + (1|subject) + (0 + motion|site)",
        "rater * condition + (1|subject)",
        "time + motion + (time + motion|subject)",
        "group * factor(time) + (1|site) + (1|site:subject) + (1|rater)",
        "group + poly(age, 2) + log(motion) + (1|subject)",
        "half * poly(age, 3) + group * log(motion) + (1|subject)",
    ];

    /// <summary>Unbalanced studies, some with empty cells, whose variances run from zero to far above the residual's.</summary>
    [SkippableFact]
    public void Awkward_designs_give_the_numbers_of_lmerTest_and_emmeans()
    {
        int count = int.Parse(Environment.GetEnvironmentVariable("COSTINT_PEER_STUDIES") ?? "42", CultureInfo.InvariantCulture);
        using var folder = new TempFolder();
        var studies = Enumerable.Range(0, count).Select(Study).ToList();
        folder.Write("models.txt", string.Concat(studies.Select(study => $"{study.Formula}\n")));
        foreach (var (index, data) in studies.Select(study => study.Data).Index())
        {
            var rows = Enumerable.Range(0, data.Rows).Select(row => data.Columns.Select(column => column.TextAt(row)));
            folder.Write($"{index}.csv", string.Concat(rows.Prepend(data.Columns.Select(column => column.Name)).Select(Line)));
        }

        string script = Path.Combine(AppContext.BaseDirectory, "Peer", "models.R");
        var theirs = Rscript.Run(["lmerTest", "emmeans"], script, folder.Path)
            .ToLookup(
                line => int.Parse(line[0], CultureInfo.InvariantCulture), line => (What: line[1], Values: Numbers(line[2..])));
        List<string> differences = [];
        int better = 0;
        foreach (var (index, model) in studies.Index())
        {
            var ours = Summary(model);

            // Where lme4 stops at a worse optimum, its other numbers are no standard.
            if (ours["reml"][0] < theirs[index].First().Values[0] - 1e-4)
            {
                better++;
                continue;
            }

            var unequal = theirs[index].Where(line => !Agree(line.What, line.Values, ours[line.What]));
            differences.AddRange(unequal.Select(line =>
                $"{index} {model.Formula} {line.What}: R {Joined(line.Values)}, ours {Joined(ours[line.What])}"));
        }

        Assert.True(differences.Count == 0, string.Join('\n', differences));
        Assert.InRange(better, 0, count / 10);
    }

    [SkippableFact]
    public void Pooling_gives_the_numbers_of_metafor()
    {
        var random = new Random(3);
        var sets = Enumerable.Range(0, 30).Select(set => random.Noise(2 + (set % 9))
            .Select(noise => (Estimate: 1 + (noise * (0.2 + (set % 4))), Se: 0.3 + random.NextDouble())).ToList()).ToList();
        using var folder = new TempFolder();
        string script = folder.Write("pool.R", string.Concat(sets.Select(set =>
            $"m <- metafor::rma(c({Joined(set.Select(each => each.Estimate))}), sei = c({Joined(set.Select(each => each.Se))}), "
            + "test = 'adhoc', control = list(threshold = 1e-10, stepadj = 0.5, maxiter = 1e4))\n"
            + "cat(sprintf('%.15g', c(m$b, m$se, m$pval, m$tau2, m$I2, m$QE, m$QEp)), '\\n')\n")));

        var theirs = Rscript.Run(["metafor"], script);

        Assert.Equal(sets.Count, theirs.Count);
        foreach (var (ours, line) in sets.Select(MetaAnalysis.Pool).Zip(theirs))
        {
            Assert.Equal(Numbers(line), [ours.Estimate, ours.Se, ours.P, ours.Tau2, ours.I2, ours.Q, ours.QP],
                (a, b) => Math.Abs(a - b) < 1e-5);
        }
    }

    private static LinearModel Study(int seed)
    {
        var random = new Random(seed);
        var data = Samples.Visits(random.Next(24, 40), random.Next(4, 7), random.Next(3, 5), 0.1 * random.Next(3), seed);
        string formula = Models[seed % Models.Length];
        if (seed / Models.Length % 2 == 1 && formula.Contains("condition", StringComparison.Ordinal))
        {
            data = data.Select([.. Enumerable.Range(0, data.Rows)
                .Where(row => data["group"].TextAt(row) != "g001" || data["condition"].TextAt(row) != $"c00{seed % 3}")]);
        }

        double[] spreads = [0, 0, 0.3, 1, 5];
        string[] sources = ["subject", "site", "rater", "time|subject", "subject:half", "condition"];
        return Samples.Model(formula,
            data.With("y", Samples.Outcome(data, random, [.. sources.Select(source => (source, spreads[random.Next(5)]))])));
    }

    private static Dictionary<string, double[]> Summary(LinearModel model)
    {
        var fit = model.Fit(model.Data["y"].ToNumbers());
        var (tests, coefficients) = (fit.Tests(), fit.Coefficients().Select(each => each.Estimate));
        var means = fit.MarginalMeans(tests[0].Term).Select(each => each.Estimate);
        var contrasts = fit.Contrasts(tests[0].Term).Select(each => each.Estimate);
        return new()
        {
            ["reml"] = [fit.RemlCriterion],
            ["sigma"] = [fit.ResidualSd],
            ["F"] = [.. tests.Select(test => test.F)],
            ["df1"] = [.. tests.Select(test => (double)test.Df1)],
            ["df2"] = [.. tests.Select(test => test.Df2)],
            ["p"] = [.. tests.Select(test => test.P)],
            ["estimate"] = [.. coefficients.Select(each => each.Value)],
            ["se"] = [.. coefficients.Select(each => each.Se)],
            ["df"] = [.. coefficients.Select(each => each.Df)],
            ["mean"] = [.. means.Select(each => each.Value)],
            ["margin"] = [.. means.Select(each => each.Margin)],
            ["contrast"] = [.. contrasts.Select(each => each.Value)],
            ["contrast-se"] = [.. contrasts.Select(each => each.Se)],
            ["contrast-df"] = [.. contrasts.Select(each => each.Df)],
        };
    }

    private static bool Agree(string what, double[] theirs, double[] ours)
    {
        var (relative, absolute) = what switch { "reml" => (0, 1e-4), "p" => (0.01, 0), _ => (5e-4, 1e-5) };
        return theirs.Length == ours.Length && theirs.Zip(ours, (a, b) => Math.Abs(a - b) <= absolute + (relative * Math.Abs(a)))
            .All(same => same);
    }

    private static double[] Numbers(string[] cells) => Array.ConvertAll(cells, DataColumn.Parse);

    private static string Joined(IEnumerable<double> values) => string.Join(',', values);

    private static string Line(IEnumerable<string?> cells) => string.Join(',', cells) + "\n";
}
