namespace ActorCluster.Reports;

/// <summary>The first screen, and the numbers behind it.</summary>
internal static class AnswerSection
{
    /// <summary>Whether edges are all that was tested.</summary>
    public static bool IsOfEdges(ReportContent content) => content.Comparison is null && content.Results?.Run.Model is null;

    public static void Write(ReportPage page, ReportContent content, StudyView? study)
    {
        if (content.Comparison is { } result)
        {
            page.Answer(FindingText.Of(result), EffectFigures.Answer(result, study), Checks.Of(content, result));
            page.Section("The numbers");
            TestTables.Write(page, result);
        }
        else if (content.Results?.Run.Model is { } shared)
        {
            WriteSummary(page, content, shared);
        }
        else if (content.EdgeResults is { } edges)
        {
            page.Answer(EdgeText.Of(edges.Record), EdgeSection.Answer(edges), [.. Checks.OfInputs(content)]);
            page.Section("The numbers");
        }
        else if (study is not null)
        {
            page.Answer(new Finding([Untested(study)]), figure: null, [.. Checks.OfInputs(content)]);
            ValueTables.WriteGroups(page, study);
            page.Section("The numbers");
        }

        if (study is not null)
        {
            ValueTables.WriteAll(page, study);
        }
    }

    private static void WriteSummary(ReportPage page, ReportContent content, SharedModel model)
    {
        var names = content.Names;
        if (model.Pooled.IsEmpty)
        {
            string line =
                $"These are one site's estimates for {names.Term(model.Term)}. Pool them with other sites' by costint merge.";
            page.Answer(new Finding([line]), figure: null, []);
            page.Table(
                $"Estimates under the model {model.Formula}.",
                ["outcome", "effect", "n", "estimate", "se"],
                model.Estimates.Select(string[] (row) =>
                [
                    OutcomeNames.Name(row.Outcome), TermWords.Of(row.Term, row.Reference, names).Meaning(row.Level),
                    $"{row.N:N0}", Wording.Rounded(row.Estimate, row.Se), Wording.Rounded(row.Se, row.Se),
                ]));
            return;
        }

        TermWords Words(PooledEffect effect) => SummaryText.WordsOf(effect, names);
        var primary = Claim.Clearest(model.Pooled).Values.OrderBy(each => !each.Effect.Outcome.IsIntegral).First().Effect;
        var forest = ModelFigures.Forest([primary], Words, names, "site", FigureNames.Answer);
        page.Answer(SummaryText.Of(model.Pooled, names), forest, [.. Checks.OfInputs(content)]);
        page.Section("The numbers");
        page.Table(
            $"Each site fitted {model.Formula}. {FigureSections.PooledCaption}", TestGrids.Pooled(model.Pooled, Words, names));
    }

    private static string Untested(StudyView study) => study.Measured.Count switch
    {
        0 => "No network was measured, so there is nothing to show. The reasons are below.",
        1 => "There is one network, so nothing was compared.",
        _ => "No model was given, so nothing was tested. To learn whether groups differ in strength, in topology or in both, run "
            + "costint compare on this folder with --model.",
    };
}
