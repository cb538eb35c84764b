namespace ActorCluster.Reports;

/// <summary>The report of a sensitivity analysis.</summary>
public static class SensitivityReport
{
    /// <summary>Replaces the folder's report, and returns its path.</summary>
    public static string Write(string folder, SensitivityRecord record, PrintedNames names, bool forPrint = false)
    {
        var (_, variants, run, findings) = record;
        var page = new ReportPage(folder, run.Simulated, forPrint);
        page.Answer(SensitivityText.Finding(record, names), SensitivityFigure.Of(variants), checks: []);

        page.Section("Variants");
        page.Table(
            "The primary outcome in each variant. sensitivity.csv has the other outcomes too.",
            SensitivityText.Grid(variants, variants[0]));
        page.Table(
            "Variants that could not run.",
            ["Variant", "Reason"],
            variants.Where(variant => variant.Problem is not null).Select(each => new[] { each.Departure.Label, each.Problem! }));

        page.Section("Warnings");
        page.List([.. run.Warnings, .. RemarkText.Warnings(findings)]);

        var choices = variants.SelectMany(variant => variant.Departure.Choices).Distinct();
        string varied = $"We repeated the analysis in {Wording.Count(variants.Length - 1, "variant")}"
            + (variants.Any(variant => variant.Departure.Choices.Length > 1) ? ", which crossed these choices: " : ": ")
            + $"{string.Join("; ", choices.Select(choice => choice.Label))}. Each variant's q values were adjusted within it. "
            + "A verdict held where it was the same as given and, for a difference, had the same direction.";
        string[] methods = [MethodsText.Of(run, study: null), .. TestMethods.Of(findings), varied];
        MethodsSection.Write(page, methods, run.Command.IsEmpty ? [] : [ShellWords.Join(["costint", .. run.Command])]);
        string facts = Wording.Commas(Wording.Count(findings.RowsUsed, "network"), Wording.Count(variants.Length - 1, "variant"));
        return page.Save("Sensitivity analysis", facts, banners: []);
    }
}
