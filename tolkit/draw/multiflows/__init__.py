"""Pictures of multiflows."""
