namespace ActorCluster.Reports;

/// <summary>A sentence for each of a consortium's sites that is not in the answer.</summary>
public static class AbsenceText
{
    public static IEnumerable<string> Of(IReadOnlyList<AbsentSite>? sites) => (sites ?? [])
        .Select(site => Wording.Sentences($"{site.Name} is not in these results: {Why(site.Absence)}.", site.Reason));

    private static string Why(Absence absence) => absence switch
    {
        Absence.Refused => "it refused",
        Absence.Withdrew => "it withdrew",
        Absence.PassedOver => "the lead went on without it",
        Absence.LeftOut => "the lead left its sums out",
        _ => "it is still awaited, so they are partial",
    };
}
