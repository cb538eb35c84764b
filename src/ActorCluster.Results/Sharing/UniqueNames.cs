namespace ActorCluster.Results;

/// <summary>Hands out names that are not taken, by adding a number where need be.</summary>
internal sealed class UniqueNames(IEnumerable<string> taken)
{
    private readonly HashSet<string> taken = [.. taken];
    private readonly Dictionary<string, int> lastNumber = [];

    public string Claim(string wanted)
    {
        string name = wanted;
        while (!taken.Add(name))
        {
            name = $"{wanted}#{lastNumber[wanted] = lastNumber.GetValueOrDefault(wanted, 1) + 1}";
        }

        return name;
    }
}
