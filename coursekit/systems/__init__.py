"""Systems from their parts: block diagrams, fault trees and event trees."""
