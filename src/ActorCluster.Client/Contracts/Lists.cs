namespace ActorCluster.Client;

internal static class Lists
{
    /// <summary>A node of an earlier release leaves out the lists that it does not know.</summary>
    public static ImmutableArray<T> OrNone<T>(this ImmutableArray<T> list) => list.IsDefault ? [] : list;
}
