namespace ActorCluster.Networks;

/// <summary>The part of a random stream's key that keeps these uses apart. Negative, so that none is also a level.</summary>
internal enum AdaptiveStream
{
    Pilot = -1,
    Draw = -2,
    Curve = -3,
}
