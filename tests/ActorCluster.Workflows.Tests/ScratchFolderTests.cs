namespace ActorCluster.Workflows.Tests;

public sealed class ScratchFolderTests
{
    [Fact]
    public void A_sweep_removes_what_a_killed_command_left_and_nothing_else()
    {
        using var temporary = new TempFolder();
        using var live = new ScratchFolder();
        File.WriteAllText(live["sums.json"], "in use");
        string root = Path.GetDirectoryName(live.Path);

        // A copy has all that a killed process leaves, and no lock.
        ChildProcess.Run("cp", "-r", root, temporary["costint-killed"]).Succeeded();
        temporary.Write("costint-results/tests.csv", "the user's");
        ScratchFolder.RemoveLeftovers(temporary.Path);
        ScratchFolder.RemoveLeftovers(Path.GetDirectoryName(root));

        Assert.Equal([temporary["costint-results"]], Directory.GetFileSystemEntries(temporary.Path));
        Assert.Equal("in use", File.ReadAllText(live["sums.json"]));
    }
}
