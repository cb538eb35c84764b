namespace ActorCluster.Networks;

internal static class EdgeSort
{
    public static Edge[] Sort(ConnectivityMatrix matrix, Weighting weighting, bool reverseTies)
    {
        var edges = Enumerable.Range(0, matrix.Regions)
            .SelectMany(a => Enumerable.Range(a + 1, matrix.Regions - a - 1).Select(b => new Edge((ushort)a, (ushort)b)))
            .Where(edge => weighting.IsPresent(matrix[edge.A, edge.B]));
        return [.. (reverseTies ? edges.Reverse() : edges).OrderByDescending(edge => weighting.Priority(matrix[edge.A, edge.B]))];
    }
}
