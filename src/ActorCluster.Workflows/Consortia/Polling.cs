namespace ActorCluster.Workflows;

internal static class Polling
{
    /// <summary>A wait for other sites may last seconds or weeks, so the pause between two looks grows with it.</summary>
    public static TimeSpan Pause(TimeSpan waited) => TimeSpan.FromSeconds(Math.Clamp(waited.TotalSeconds / 20, 0.25, 30));
}
