namespace EcgReservoir.Models;

/// <summary>A model reads a feature that this release does not compute, so it comes from a later one.</summary>
internal sealed class UnknownInputException(string input) : Exception($"the model needs the input '{input}', which this release lacks");
