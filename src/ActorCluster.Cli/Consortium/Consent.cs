namespace ActorCluster.Cli;

/// <summary>Shows a site what is about to leave it, and asks.</summary>
internal sealed class Consent(bool asks, CancellationToken cancellation)
{
    /// <exception cref="InputException">There is nobody to ask.</exception>
    public bool Agrees(ConsentRequest request)
    {
        Terminal.Line();
        Terminal.Line(request.Heading);
        request.Sentences.ToList().ForEach(sentence => Terminal.Line($"  - {sentence}"));
        Terminal.Line($"The exact bytes: {request.Path}");
        Terminal.Line($"SHA-256: {request.Hash}");
        while (asks)
        {
            Terminal.Note("Do you agree? Type yes, or no to tell the hub that you decline. Ctrl-C leaves it for later.");

            // Reading the console cannot be cancelled, so it is left behind on a thread of its own.
            string answer = Task.Run(Console.In.ReadLine, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult()
                ?? throw new InputException("No answer came, so this was not sent. Run it in a terminal, or add --yes.");
            switch (answer.Trim().ToLowerInvariant())
            {
                case "y" or "yes":
                    return true;
                case "n" or "no":
                    return false;
            }
        }

        return true;
    }
}
