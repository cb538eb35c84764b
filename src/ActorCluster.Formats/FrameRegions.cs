namespace ActorCluster.Formats;

/// <summary>Gives a frame that was made without any network the names, places and systems that screening would.</summary>
public static class FrameRegions
{
    /// <exception cref="InputException">The regions file does not fit, or the systems would have to be detected.</exception>
    public static (StudyFrame Frame, ImmutableArray<string> Decisions, ImmutableArray<string> Warnings) Name(
        StudyFrame frame, InputOptions options)
    {
        var findings = new Findings();
        string[] labels = [.. frame.FileRegions.Select(region => region.Label)];
        var all = new RegionSources(options).For(labels, example: null, frame: null, findings).Regions;
        bool IsKept<T>(T _, int region) => frame.FileRegions[region].Kept;
        var regions = SystemChoice.Apply(
            [.. all.Where(IsKept)], [.. labels.Where(IsKept)], options, frame.Domains, () => throw CannotDetect(),
            findings, CancellationToken.None);
        var named = frame with { Regions = regions, FourierBand = SeriesNetworks.IsFourier(options) };
        return (named, findings.Decisions, findings.Warnings);
    }

    public static InputException CannotDetect() => new(
        $"--systems {StudySystems.Detect} needs the networks, and coverage holds none. Give the systems in a column of " +
        $"--regions, or write --systems {StudySystems.FromNames}.");
}
