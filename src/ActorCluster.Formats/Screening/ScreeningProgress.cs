namespace ActorCluster.Formats;

/// <summary>How far screening has come.</summary>
/// <param name="IsReading">
/// Files are counted. After them come passes over the matrices, each of which counts its own steps.
/// </param>
/// <param name="Networks">Those parsed so far, which is the only sign of life inside one large stack.</param>
public readonly record struct ScreeningProgress(bool IsReading, int Done, int Total, int Networks = 0);
