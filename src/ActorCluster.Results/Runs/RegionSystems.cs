namespace ActorCluster.Results;

/// <summary>Each region's system, as a file that <c>--regions FILE --systems system</c> reads back.</summary>
internal static class RegionSystems
{
    /// <summary>No later run removes it, since it may be that run's own input.</summary>
    public static ResultTable Table { get; } = ResultTable.Of("region_systems", "name,label,x,y,z,system");

    /// <summary>Dropped regions have rows too, with no system, since a regions file must list them all.</summary>
    public static void Write(CsvTableWriter table, Study study)
    {
        var kept = new Queue<Region>(study.Regions);
        var dropped = new Queue<DroppedRegion>(study.DroppedRegions);
        var inFiles = study.FileRegions.IsEmpty
            ? study.Regions.Select(each => new FileRegion(each.Name, true))
            : study.FileRegions;
        foreach (var (label, isKept) in inFiles)
        {
            var region = isKept ? kept.Dequeue() : new Region(dropped.TryDequeue(out var lost) ? lost.Name : label);
            table.Text(region.Name).Text(label).Number(region.Position?.X).Number(region.Position?.Y).Number(region.Position?.Z)
                .Text(region.System).EndRow();
        }
    }
}
