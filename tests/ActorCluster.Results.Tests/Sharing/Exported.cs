namespace ActorCluster.Results.Tests;

internal static class Exported
{
    /// <summary>With their names and regional values, so that they can be held against the source's.</summary>
    public static ExportListing Rows(string source, string target, params ImmutableArray<string> keep) =>
        Write(source, new ExportRequest(ExportKind.Rows, target) { Keep = keep, Pseudonymize = false, Nodal = true });

    public static ExportListing Estimates(string source, string target, ModelOptions model, int? minCell = null) =>
        Write(source, new ExportRequest(ExportKind.Estimates, target) { Model = model, MinCell = minCell });

    public static ExportListing Write(string source, ExportRequest request) =>
        Export.Write(ResultFolder.Open(source), request, _ => [], default);
}
