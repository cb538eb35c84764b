using System.Globalization;

namespace ActorCluster.Statistics.Tests;

public sealed class RobustAgreementTests
{
    // A model as users write it, the terms to check, and the model and clusters that its robust test should amount to.
    private static readonly (string Written, string Terms, string Theirs, string Clusters)[] Models =
    [
        ("group + age", "group age first-contrast", "group + age", "subject"),
        ("condition + (1|subject)", "condition", "condition + (1|subject)", "subject"),
        ("group * half + age + (1|subject)", "group half group:half first-contrast",
            "group * half + age + (1|subject)", "subject"),
        ("half + motion + subject", "half motion", "half + motion + subject", "subject"),
        ("time + age + (time|subject)", "time age", "time + age + (time|subject)", "subject"),
        ("half + age + (1|subject/half)", "half age", "half + age + (1|subject/half)", "subject"),
        ("group + motion + (1|site/subject)", "group motion first-contrast", "group + motion + site + (1|subject)", "subject"),
        ("half + (1|subject) + (1|rater)", "half", "half + rater + (1|subject)", "subject"),
        ("half + age + (1|family) + (1|subject)", "half age", "half + age + (1|family) + (1|subject)", "family"),
        ("field + age + (1|site) + (1|subject)", "field", "field + age + (1|site) + (1|subject)", "site"),
        ("field + age + (1|site) + (1|subject)", "age", "age + site + (1|subject)", "subject"),
    ];

    [SkippableFact]
    public void Robust_tests_give_the_numbers_of_clubSandwich()
    {
        var data = Study();
        using var folder = new TempFolder();
        var rows = Enumerable.Range(0, data.Rows).Select(row => data.Columns.Select(column => column.TextAt(row)));
        var lines = rows.Prepend(data.Columns.Select(column => column.Name)).Select(cells => string.Join(',', cells) + "\n");
        folder.Write("data.csv", string.Concat(lines));
        folder.Write("models.txt", string.Concat(Models.Select(model => $"{model.Theirs}\t{model.Clusters}\t{model.Terms}\n")));

        string script = Path.Combine(AppContext.BaseDirectory, "Peer", "robust.R");
        var theirs = Rscript.Run(["clubSandwich", "lme4"], script, folder.Path)
            .ToDictionary(line => $"{line[0]} {line[1]}", line => (P: Number(line[2]), Df: Number(line[3])));

        foreach (var (index, (written, terms, _, _)) in Models.Index())
        {
            var model = new LinearModel(Formula.Parse(written), data) { Roles = new("subject", "site") { Family = "family" } };
            var fit = model.Fit(data["y"].ToNumbers());
            foreach (string term in terms.Split(' '))
            {
                var contrast = term == "first-contrast" ? fit.Contrasts("group")[0].Estimate.Robust : null;
                var ours = contrast is null ? fit.Test(term).Robust : new RobustTest(contrast.P, contrast.Df);
                Samples.Close(theirs[$"{index} {term}"].P, ours.P, 1e-3, $"{written}: p of {term}");
                Samples.Close(theirs[$"{index} {term}"].Df, ours.Df, 1e-4, $"{written}: df of {term}");
            }
        }
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static DataFrame Study()
    {
        var visits = Samples.Visits(subjects: 32, conditions: 4, sites: 8, lost: 0.15);
        DataColumn From(string source, string name, Func<int, int> code) => DataColumn.FromText(
            name, Enumerable.Range(0, visits.Rows).Select(row => $"x{code((int)Number(visits[source].TextAt(row)[1..]))}"));
        var data = Samples.Frame(
            [.. visits.Columns, From("subject", "family", id => id / 3), From("site", "field", id => id % 2)]);
        var outcome = Samples.Outcome(
            data, new Random(5), ("subject", 1), ("site", 1), ("family", 0.7), ("time|subject", 0.5), ("subject:half", 0.5));
        return data.With("y", outcome);
    }
}
